"""The picture and the words of `check`."""
