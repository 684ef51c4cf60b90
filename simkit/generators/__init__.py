"""Random numbers: a generator to study, tests of one, streams and shuffles (chapters 1 to 3)."""
