"""What all models share: clock, chance, occupancy, doors, recording and stall detection."""
