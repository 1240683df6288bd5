"""Figures, pages, the player and animations."""
