"""The measures of smoke, as the FDS User's Guide relates them."""

import math

PER_OPTICAL_DENSITY = math.log(10)
PER_SOOT_DENSITY = 8700.0  # m²/kg, of flaming fires
REFLECTING_SIGN, LIT_SIGN = 3.0, 8.0  # visibility times extinction
