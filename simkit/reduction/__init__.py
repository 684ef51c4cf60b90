"""Variance reduction: strata, pairs, controls and weights (chapters 12 to 15)."""
