"""Monte Carlo: estimates, their error bars and their cost (chapters 10 and 11)."""
