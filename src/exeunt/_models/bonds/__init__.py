"""Occupancy, movement prediction and bonds, after Hrabák, Bukáček and Krbálek."""
