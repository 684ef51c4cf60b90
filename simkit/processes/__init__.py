"""Processes in time: Poisson, Markov chains, the event list and paths (chapters 16 and 17)."""
