"""What the models on whole cells have in common."""
