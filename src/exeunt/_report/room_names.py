"""The names of zones on a plan, in small type, wherever they fit."""

import textwrap
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import chain
from typing import NamedTuple

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.font_manager import findfont, get_font
from matplotlib.ft2font import LoadFlags
from matplotlib.text import Text
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._report.sheet import Sheet
from exeunt._report.style import INK, label
from exeunt._scenario.schema import Zone

_SIZE, _LINE, _MARGIN = 5.0, 6.0, 0.6  # points
_LONGEST_NAME, _MOST_LINES = 60, 4


class _Room(NamedTuple):
    name: str
    shape: BaseGeometry  # on the sheet
    middle: Floats


def draw_room_names(axes: Axes, sheet: Sheet, zones: Mapping[str, Zone]) -> None:
    """Where zones overlap, the smaller is named first."""
    shown, rooms = {drawing.floor: drawing.layers["floor"] for drawing in sheet.drawings}, []
    for name, zone in zones.items():
        if zone.floor not in shown:
            continue
        local = sheet.layout.to_local(zone.area).intersection(shown[zone.floor])
        if local.area:
            offset = sheet.placed(np.array(sheet.layout.floors[zone.floor]), np.zeros(2))
            part = max(shapely.get_parts(local), key=shapely.area)
            # Furniture is no obstacle to a name.
            shape = shapely.Polygon(shapely.get_coordinates(part.exterior) + offset)
            middle = shape.centroid if shape.contains(shape.centroid) else shape.point_on_surface()
            rooms.append(_Room(label(name, _LONGEST_NAME), shape, np.array(middle.coords[0])))
    if rooms:
        axes.add_artist(_RoomNames(axes, sorted(rooms, key=lambda room: room.shape.area)))


class _RoomNames(Artist):
    """What fits is known only when the figure is drawn, since its layout sets the scale."""

    zorder = 2.7

    def __init__(self, axes: Axes, rooms: list[_Room]) -> None:
        super().__init__()
        self.set_in_layout(False)
        self._rooms, self._to_pixels = rooms, axes.transData
        self._text = Text(size=_SIZE, color=INK, ha="center", va="center", parse_math=False)
        self._text.set(figure=axes.figure, transform=axes.transData, clip_box=axes.bbox)
        self._font = str(findfont(self._text.get_fontproperties()))

    def draw(self, renderer: RendererBase) -> None:
        pixels_per_metre = np.ptp(self._to_pixels.transform([(0, 0), (1, 0)])[:, 0])
        metres_per_point = renderer.points_to_pixels(1.0) / pixels_per_metre
        taken: list[BaseGeometry] = []
        for room in self._rooms:
            names = [room.name, *_number_of(room.name)]
            # In pixels, letters that the font lacks would be empty boxes. A browser has them.
            if isinstance(renderer, RendererAgg):
                names = [name for name in names if None not in self._widths(name)]
            for text, angle, size in chain.from_iterable(map(self._settings, names)):
                half = (size / 2 + _MARGIN) * metres_per_point
                box = shapely.box(*(room.middle - half), *(room.middle + half))
                if room.shape.contains(box) and not shapely.intersects(box, taken).any():
                    taken.append(box)
                    self._text.set(text=text, position=room.middle, rotation=angle)
                    self._text.draw(renderer)
                    break

    def _settings(self, name: str) -> Iterator[tuple[str, int, Floats]]:
        """Text, angle and size in points: level before upright, and few lines before many."""
        forms = list(_wrappings(name))
        for angle in (0, 90):
            for lines in forms:
                ems = max(sum(1 if w is None else w for w in self._widths(line)) for line in lines)
                size = np.array([_SIZE * ems, _LINE * len(lines)])
                yield "\n".join(lines), angle, size[::-1] if angle else size

    def _widths(self, text: str) -> list[float | None]:
        return [_letter_width(self._font, letter) for letter in text]


def _wrappings(name: str) -> Iterator[list[str]]:
    """Each is narrower than the last."""
    width = len(name)
    while (
        width
        and 0 < len(lines := textwrap.wrap(name, width, break_long_words=False)) <= _MOST_LINES
    ):
        yield lines
        width = min(width, max(map(len, lines))) - 1


def _number_of(name: str) -> list[str]:
    """A room's number, if its name starts with one, stands in where the whole does not fit."""
    first, _, rest = name.partition(" ")
    return [first] if rest and any(map(str.isdigit, first)) else []


@cache
def _letter_width(file: str, letter: str) -> float | None:
    """As a share of the size; None if the font lacks it."""
    font = get_font(file)
    if not font.get_char_index(ord(letter)):
        return None
    font.set_size(100, 72)
    return font.load_char(ord(letter), LoadFlags.NO_HINTING).linearHoriAdvance / 2**16 / 100
