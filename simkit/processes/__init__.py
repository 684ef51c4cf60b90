"""Processes in time: Poisson, Markov chains, the event list and paths."""
