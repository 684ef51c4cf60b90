"""What runs in the student's kernel, with simkit's probes. It is never sent an expected value."""
