"""Queues, simulated and exact.

`simulation` is the entry. It takes its customers from `arrivals`, their waits from a loop
in `recursions` or `disciplines`, and returns them as a `results.QueueRun`.
"""
