"""What the lines of a drawing mean, whichever file they came from."""
