"""Variance reduction: strata, pairs, controls and weights."""
