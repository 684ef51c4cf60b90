"""Sampling: from uniform numbers to any distribution."""
