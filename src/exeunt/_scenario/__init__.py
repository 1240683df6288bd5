"""What the user says: typed, frozen and validated."""
