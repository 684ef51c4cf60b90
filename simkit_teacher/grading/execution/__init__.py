"""Running a hand-in through nbval, in a confined kernel."""
