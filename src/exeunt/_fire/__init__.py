"""A fire on the lattice: what there is to breathe at each site, and for how long it is tenable."""
