"""The folder of marks: stored outcomes, sheets, pages and the gradebook."""
