"""The doubts of the readers of plans, ranked by what each would do to the time."""
