"""The results of the four papers, run again."""
