"""What only a teacher runs: the ``simkit`` command, lab generation, grading and publishing."""
