"""Input distributions: fitting one to data, and testing the fit."""
