"""Tables of conditions by zone and time."""
