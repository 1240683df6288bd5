"""The unit of a drawing, from its header and the sizes of what it shows."""

HEADER_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 14: "dm"}
