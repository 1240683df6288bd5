"""Models that users write, on whole cells. `exeunt.modelling` makes this public."""
