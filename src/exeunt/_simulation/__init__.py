"""A scenario made ready, and single runs of it."""
