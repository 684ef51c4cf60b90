"""Sampling: from uniform numbers to any distribution (chapters 5 to 9)."""
