"""The scenario files of Vadere."""
