"""What tells whether a fire's files still hold what they held."""

import hashlib
from weakref import WeakKeyDictionary

import numpy as np

from exeunt._fire.hazard import Hazard

_DIGESTS: WeakKeyDictionary[Hazard, str] = WeakKeyDictionary()


def digest_of(hazard: Hazard) -> str:
    """Of all that runs and margins take from the files."""
    if hazard not in _DIGESTS:
        air = hazard.air
        digest = hashlib.sha256(repr((float(air.interval), float(air.haze))).encode())
        # Field by field, since the padding of records holds anything.
        fields = [own[name] for own in (air.places, air.breaths) for name in own.dtype.names or ()]
        for values in (*fields, hazard.available, hazard.limit):
            digest.update(np.ascontiguousarray(values).data)
        _DIGESTS[hazard] = digest.hexdigest()
    return _DIGESTS[hazard]
