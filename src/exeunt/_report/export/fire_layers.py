"""What a fire adds to an animation: its smoke, and crosses for those who are overcome."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.path import Path
from matplotlib.patheffects import withStroke

from exeunt._arrays import Integers
from exeunt._report.drawing import PENS, strokes
from exeunt._report.export.request import Request
from exeunt._report.films import UNKNOWN, UNKNOWN_COLOURS, Film, stored_smoke
from exeunt._report.patch_rasters import rasters_of
from exeunt._report.people import OVERCOME_COLOUR
from exeunt._report.sheet import Sheet
from exeunt._report.tracks import lacks_doses
from exeunt._results.maps import maps_of
from exeunt._results.patches import Patches

_STRIPES = 5  # pixels of a raster from one to the next, as in the player


class FireLayers:
    """The smoke is part of the background, and the `crosses` are drawn on each picture."""

    def __init__(self, axes: Axes, sheet: Sheet, request: Request) -> None:
        run, study = request.run, request.study
        outcome, fire = run._outcome, run._setup.spec.fire
        assert outcome.exposure is not None
        assert fire is not None
        self._alarm, self._fell_at = fire.alarm, outcome.exposure.overcome_at
        self._lacks_doses = lacks_doses(run)
        spots = run._spots.only(outcome.last_site)
        self._places = sheet.placed(spots.floor, spots.xy)
        self.crosses = Line2D([], [], ls="", marker="x", ms=5, mew=1.6, color=OVERCOME_COLOUR)
        self.crosses.set(label="Overcome", path_effects=[withStroke(linewidth=3, foreground="w")])
        self._smoke, keys, title = None, [], "The smoke is not shown"
        maps = study and maps_of(run._setup.lattice, study._tally)
        if study and maps and (film := stored_smoke(study, maps.fire, outcome.end_time)):
            self._smoke, keys = _Smoke(axes, sheet, request, maps.patches, film), _keys(film)
            title = film.scale.title
        axes.figure.legend(
            handles=[*keys, self.crosses],
            title=title,
            loc="outside lower center",
            ncols=8 if sheet.is_wide else 4,
        )
        axes.add_artist(self.crosses).set_animated(True)

    def show(self, time: float) -> bool:
        """Whether the background has changed."""
        self.crosses.set_data(*self._places[self._fell_at <= time + 1e-9].T)
        return self._smoke is not None and self._smoke.show(time)

    def status(self, time: float) -> str:
        """A line to go below the other counts."""
        minutes, seconds = divmod(int(time + self._alarm + 1e-6), 60)
        overcome = int((self._fell_at <= time + 1e-9).sum())
        count = f"{overcome:,}"
        if self._lacks_doses:
            count = f"at least {count}" if overcome else "none known"
        return f"Overcome: {count}    {minutes}:{seconds:02} since ignition"


class _Smoke:
    def __init__(
        self, axes: Axes, sheet: Sheet, request: Request, patches: Patches, film: Film
    ) -> None:
        self._film, self._images = film, []
        self._shades: Integers = np.zeros(0, np.uint8)
        colours = [UNKNOWN_COLOURS[0], None, *film.scale.colours, UNKNOWN_COLOURS[1]]
        self._palette = to_rgba_array([colour or "none" for colour in colours])
        lattice, limits = request.run._setup.lattice, (axes.get_xlim(), axes.get_ylim())
        for number, raster in enumerate(rasters_of(lattice, patches, film.weight)):
            offset = sheet.placed(np.array(number), np.zeros(2))
            if np.isnan(offset[0]):
                continue
            low = raster.corner + offset
            high = low + raster.pitch * np.array(raster.patch.shape[::-1])
            extent = low[0], high[0], low[1], high[1]
            image = axes.imshow([[0]], origin="lower", extent=extent, interpolation="nearest")
            rings = strokes(lattice.layout.surfaces[number].polygon, PENS["floor"])
            outline = Path.make_compound_path(*(Path(ring + offset) for ring in rings))
            image.set_clip_path(outline, axes.transData)
            image.set_zorder(1.5)
            self._images.append((image, raster.patch))
        axes.set(xlim=limits[0], ylim=limits[1])

    def show(self, time: float) -> bool:
        shades = self._film.at(time)
        if np.array_equal(shades, self._shades):
            return False
        self._shades = shades
        for image, patch in self._images:
            own = np.append(shades, UNKNOWN)[patch]
            own[(own == UNKNOWN) & (np.indices(own.shape).sum(axis=0) % _STRIPES == 0)] = -1
            image.set_data(self._palette[own])
        return True


def _keys(film: Film) -> list[Patch]:
    scale, (light, dark) = film.scale, UNKNOWN_COLOURS
    return [
        *(
            Patch(facecolor=colour, label=f"< {edge:g}")
            for edge, colour in zip(scale.edges, scale.colours[1:], strict=True)
        ),
        Patch(facecolor=light, edgecolor=dark, hatch="\\" * 4, linewidth=0, label=scale.unknown),
    ]
