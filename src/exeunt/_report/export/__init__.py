"""One run for other programs: trajectories and animations, written as they are replayed."""
