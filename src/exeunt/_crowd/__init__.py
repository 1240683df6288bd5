"""Groups into people: place, speed, pre-movement and knowledge."""
