"""Random numbers: a generator to study, tests of one, streams and shuffles."""
