"""Questions that take many runs, and where those execute."""
