"""Slices of the Fire Dynamics Simulator."""
