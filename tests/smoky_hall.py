"""A hall of three zones in a row, whose fire is a table; and the colours that a page paints."""

from PIL import ImageColor

from exeunt._report.films import UNKNOWN_COLOURS, VISIBILITY

SCENARIO = """\
[floors.ground]
walkable = [100, 200, 124, 204]

[exits.out]
at = [100, 202]
width = 1.2

[zones.west]
area = [100, 200, 108, 204]

[zones.middle]
area = [108, 200, 116, 204]

[zones.east]
area = [116, 200, 124, 204]

[groups.late]
positions = [[103, 202.2]]
premovement = 50

[run]
runs = 3
"""
HEADINGS = "time,zone,extinction,temperature,co,co2,o2,hcn\n"
UNKNOWN = {ImageColor.getrgb(colour) for colour in UNKNOWN_COLOURS}


def table(**zones):
    """Each zone has rows of time, extinction and CO."""
    return HEADINGS + "".join(
        f"{time},{zone},{smoke},20,{co},0,21,0\n"
        for zone, rows in zones.items()
        for time, smoke, co in rows
    )


def colour_under(metres):
    """Of a visibility just below that."""
    return ImageColor.getrgb(VISIBILITY.colours[VISIBILITY.edges.index(metres) + 1])


def pixel(page, canvas, left, top):
    """Red, green and blue; or None where it is clear."""
    *colour, alpha = page.locator(canvas).evaluate(
        """async (canvas, at) => {
            await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
            return [...canvas.getContext("2d").getImageData(...at, 1, 1).data];
        }""",
        [left, top],
    )
    return tuple(colour) if alpha else None
