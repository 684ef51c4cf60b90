"""Grading: the student's kernel reports values, and this process judges them."""
