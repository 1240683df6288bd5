"""Runs, their statistics, and the results folder."""
