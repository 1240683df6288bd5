"""A run as a film. Each picture is written before the next is drawn."""

import itertools
import math
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import GifImagePlugin, Image

from exeunt._errors import ResultsError
from exeunt._report.export.fire_layers import FireLayers
from exeunt._report.export.request import Request
from exeunt._report.people import People
from exeunt._report.sheet import draw_sheet, sheet_figure, sheet_of
from exeunt._report.style import figure_style, label

_SPEEDS = (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 5000, 50_000)
_ENDED = ("complete", "overcome")  # the last picture of such a run shows how
_CLEAR = 255  # in a GIF, the colour that leaves a pixel as it was
_LAST_PICTURE = 1500  # milliseconds before a GIF starts again


def write_gif(request: Request, path: Path) -> None:
    """At most 30 s long, unless a speed is asked for."""
    milliseconds = 10 * max(round(100 / (request.fps or 10)), 2)  # all that the format can time
    pictures = _pictures(request, 1000 / milliseconds, longest=30, dpi=110)
    first = next(pictures)
    # The first picture has the whole colour scale in it.
    palette = first.quantize(_CLEAR, Image.Quantize.MAXCOVERAGE)
    colours = (palette.getpalette() or [])[: 3 * _CLEAR]
    palette.putpalette(colours + colours[:3] * (256 - len(colours) // 3))
    before = np.full(first.size[::-1], _CLEAR, np.uint8)
    with path.open("wb") as file:
        file.writelines(GifImagePlugin.getheader(palette.copy(), info={"loop": 0})[0])
        for picture, following in itertools.pairwise(itertools.chain([first], pictures, [None])):
            assert picture is not None
            now = np.array(picture.quantize(palette=palette, dither=Image.Dither.NONE))
            now[now == _CLEAR] = 0
            change = Image.fromarray(np.where(now == before, np.uint8(_CLEAR), now))
            duration = _LAST_PICTURE if following is None else milliseconds
            file.writelines(
                GifImagePlugin.getdata(change, duration=duration, transparency=_CLEAR, disposal=1)
            )
            before = now
        file.write(b";")


def write_mp4(request: Request, path: Path) -> None:
    """H.264, and at most 60 s long unless a speed is asked for."""
    try:
        import imageio_ffmpeg
    except ImportError:
        raise ResultsError(
            "An .mp4 needs Exeunt's extra 'video': pip install imageio-ffmpeg. Or export a .gif."
        ) from None
    fps = request.fps or 20
    pictures = _pictures(request, fps, longest=60, dpi=140)
    first = next(pictures)
    film = imageio_ffmpeg.write_frames(
        str(path.absolute()),
        first.size,
        fps=fps,
        quality=6,
        macro_block_size=2,
        ffmpeg_log_level="error",
        output_params=["-preset", "veryfast", "-movflags", "+faststart"],
    )
    with closing(film):
        film.send(None)
        for picture in itertools.chain([first], pictures):
            film.send(picture.tobytes())


def _pictures(request: Request, fps: float, longest: float, dpi: int) -> Iterator[Image.Image]:
    run, end_time = request.run, request.run._outcome.end_time
    speed = request.speed or next((s for s in _SPEEDS if end_time <= s * longest), _SPEEDS[-1])
    sheet = sheet_of(run._setup.layout, request.floor)
    with figure_style():
        has_fire = run._outcome.exposure is not None
        figure, axes = sheet_figure(sheet, below=0.9 + 0.9 * has_fire)
        # Video needs an even number of pixels each way.
        figure.set_dpi(dpi)
        figure.set_size_inches(*((np.ceil(figure.get_size_inches() * dpi / 2) * 2 + 0.01) / dpi))
        canvas = FigureCanvasAgg(figure)
        draw_sheet(axes, sheet)
        people = People(axes, sheet, run)
        fire = FireLayers(axes, sheet, request) if has_fire else None
        title = label(run._setup.spec.title or "Evacuation")
        figure.suptitle(title + "\n" * (1 + has_fire), x=0.03, ha="left", weight="bold", size=11)
        status = figure.text(0.03, 1 - 0.36 / figure.get_figheight(), "", animated=True)
        people.dots.set_animated(True)
        canvas.draw()  # type: ignore[no-untyped-call]
        figure.set_layout_engine("none")
        if fire:
            status.set(y=1 - 0.25 / figure.get_figheight(), va="top")
    background = canvas.copy_from_bbox(figure.bbox)  # type: ignore[no-untyped-call]
    for frame in request.frames(fps / speed, past_the_end=run.status in _ENDED):
        people.show(frame)
        if fire and fire.show(min(frame.time, end_time)):
            with figure_style():
                canvas.draw()  # type: ignore[no-untyped-call]
            background = canvas.copy_from_bbox(figure.bbox)  # type: ignore[no-untyped-call]
        minutes, seconds = divmod(math.floor(min(frame.time, end_time) + 1e-6), 60)
        out = int((run._outcome.exit_time <= frame.time + 1e-9).sum())
        inside = int((run._outcome.entry_time <= frame.time + 1e-9).sum()) - out
        counts = f"Inside: {inside:,}    Out: {out:,}"
        if run._followed < len(run._groups):
            counts += f"    Drawn: {run._followed:,} of {len(run._groups):,}"
        if fire:
            counts += f"\n{fire.status(min(frame.time, end_time))}"
        status.set_text(f"{minutes}:{seconds:02} at {speed:g} ×    {counts}")
        canvas.restore_region(background)  # type: ignore[no-untyped-call]
        axes.draw_artist(people.dots)
        if fire:
            axes.draw_artist(fire.crosses)
        figure.draw_artist(status)
        yield Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")  # type: ignore[no-untyped-call]
