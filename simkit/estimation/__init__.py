"""Monte Carlo: estimates, their error bars and their cost."""
