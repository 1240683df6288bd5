"""A model's spaces in plan, and the floor that they stand in for where slabs are missing."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._readers.geometry import closed, polygons_of, united
from exeunt._readers.ifc.doorways import Doorway
from exeunt._readers.ifc.elements import Contents, Element, Role
from exeunt._readers.ifc.patches import STEP, Patch
from exeunt._readers.ifc.solids import footprint
from exeunt._readers.ifc.vocabulary import RoomKind, kind_of

OFF_LEVEL = 0.6  # metres between the foot of a space and its floor
_STANDING = 1.0  # metres that a space must reach above a floor to be a room on it
_BARE = 0.1  # the share of slab under which a space has none
_LARGEST_SHAFT = 20.0  # m²
_PARTITION = 0.5  # metres between two spaces


@dataclass(frozen=True, eq=False)
class Space:
    element: Element
    shape: BaseGeometry
    kind: RoomKind

    @property
    def is_room(self) -> bool:
        return self.kind in (RoomKind.ROOM, RoomKind.PASSAGE, RoomKind.STAIR)

    @property
    def is_shaft(self) -> bool:
        """A name alone takes no large floor away. A real void has none anyway."""
        return self.kind == RoomKind.SHAFT and self.shape.area <= _LARGEST_SHAFT

    def starts_at(self, height: float) -> bool:
        return abs(self.element.bottom - height) <= OFF_LEVEL

    def reaches(self, height: float) -> bool:
        """Whether a floor at this height lies in it."""
        is_within = self.element.bottom < height < self.element.top - _STANDING
        return is_within or self.starts_at(height)


def spaces_of(contents: Contents) -> list[Space]:
    """Those that have some area."""
    spaces = [Space(each, footprint(each), _kind(each)) for each in contents.having(Role.SPACE)]
    return [space for space in spaces if space.shape]


def space_patches(spaces: list[Space], slabs: list[Patch], doors: list[Doorway]) -> list[Patch]:
    """For rooms with no slab, if their storey has next to none, or a door leads into them."""
    rooms = [space for space in spaces if space.is_room]
    tree = shapely.STRtree([slab.shape for slab in slabs])

    def on_slabs(room: Space) -> float:
        near = (slabs[number] for number in tree.query(room.shape))
        return float((room.shape & united(s.shape for s in near if room.starts_at(s.height))).area)

    def has_door(room: Space) -> bool:
        return any(
            room.starts_at(door.sill) and door.passage(STEP).intersects(room.shape)
            for door in doors
        )

    bottoms = np.array([room.element.bottom for room in rooms])
    areas, paved = np.array([room.shape.area for room in rooms]), np.array([*map(on_slabs, rooms)])
    chosen: dict[float, list[Space]] = {}
    for room, own in zip(rooms, paved, strict=True):
        storey = np.abs(bottoms - room.element.bottom) <= STEP
        is_bare = own < _BARE * room.shape.area and has_door(room)
        if is_bare or 2 * paved[storey].sum() < areas[storey].sum():
            chosen.setdefault(round(room.element.bottom, 2), []).append(room)
    return [
        Patch(part, height, alike[0].element)
        for height, alike in chosen.items()
        for part in polygons_of(closed(united(room.shape for room in alike), _PARTITION))
    ]


def _kind(space: Element) -> RoomKind:
    if space.facts["is_overlay"]:
        return RoomKind.OVERLAY
    if space.facts["is_external"]:
        return RoomKind.OUTDOORS
    return RoomKind.ROOM if space.facts["people"] else kind_of(space.facts["texts"])
