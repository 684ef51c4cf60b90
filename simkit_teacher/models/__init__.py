"""The model solution's results, against which `is_like_model` judges a student's."""
