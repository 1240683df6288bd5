"""The dynamic parameters model for asymmetrical exits, after Zhu."""
