"""Small plan files of every format, for the readers' tests."""

import io
import json
import zipfile

import numpy as np
import openpyxl
from PIL import Image, ImageDraw

from exeunt._readers.formats import read_in_place
from exeunt._readers.placing import before_offset, placed
from exeunt._readers.plan import PlanOptions

LETTERS = ["##EE###", "#.....#", "#.P#..#", "#....PE", "#######"]
CODES = [[".P#E".index(letter) for letter in row] for row in LETTERS]
ROOM = "POLYGON ((0 0, 10 0, 10 6, 0 6, 0 0), (4 2, 5 2, 5 3, 4 3, 4 2))"
PEOPLE = "x,y,t,speed,exit\n1.5,2.25,0,1.2,Süd\n3,4.5,10.5,,\n"
SCENARIO = """\
title = "Café"

[floors.ground]
walkable = [0, 0, 10, 6]
obstacles = ["POLYGON ((4 2, 5 2, 5 3, 4 3, 4 2))"]

[exits."Süd"]
at = [5, 0]
width = 1.2
opens = 5

[groups.guests]
count = 20
speed = { normal = [1.3, 0.2], min = 0.5 }
"""


def read_plan(path, options):
    """As a scenario does, but without keeping the plan."""
    return placed(read_in_place(path, before_offset(options)), options)


def saved(path, content):
    """Write bytes, text or JSON, and give the path."""
    if not isinstance(content, bytes | str):
        content = json.dumps(content)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def read(path, content=None, **options):
    if content is not None:
        saved(path, content)
    layers = tuple((role, (word,)) for role, word in options.pop("layers", {}).items())
    return read_plan(path, PlanOptions(0.4, layers=layers, **options))


def said(plan):
    return " ".join(plan.notes)


def table(rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def corners(west, south, east, north):
    return [[west, south], [east, south], [east, north], [west, north], [west, south]]


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def workbook(*sheets):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet(f"level {number}")
        for row in rows:
            sheet.append(list(row))
    book.save(buffer)
    return buffer.getvalue()


def array_file(array):
    buffer = io.BytesIO()
    np.save(buffer, array)
    return buffer.getvalue()


def jupedsim(parameters=None, **more):
    start = {"coordinates": corners(0, 0, 3, 6), "parameters": {"number": 10} | (parameters or {})}
    return {
        "walkable_area_wkt": ROOM,
        "exits": {
            "low": {"coordinates": corners(9, 0, 10, 1)},
            "high": {"coordinates": corners(9, 5, 10, 6)},
        },
        "checkpoints": {"desk": {"coordinates": corners(6, 2, 7, 3)}},
        "distributions": {"start": start},
        "journeys": [{"id": "a", "stages": ["start", "desk", "low"]}],
    } | more


def rectangle(x, y, width, height):
    return {"type": "RECTANGLE", "x": x, "y": y, "width": width, "height": height}


def target(number, x, y, *, absorbs=True):
    return {"id": number, "shape": rectangle(x, y, 1, 1), "absorber": {"enabled": absorbs}}


def source(targets=(2, 1), **spawner):
    spawner = {"eventElementCount": 10} | spawner
    return {"id": 7, "shape": rectangle(1, 1, 2, 4), "targetIds": list(targets), "spawner": spawner}


def vadere(**more):
    triangle = [{"x": 4, "y": 2}, {"x": 6, "y": 2}, {"x": 4, "y": 3}]
    topography = {
        "attributes": {"bounds": rectangle(0, 0, 11, 7), "bounded": True, "boundingBoxWidth": 0.5},
        "obstacles": [{"id": -1, "shape": {"type": "POLYGON", "points": triangle}}],
        "targets": [target(1, 9, 1), target(2, 6, 4, absorbs=False), target(3, 9, 5)],
        "sources": [source()],
    }
    simulation = {"finishTime": 100}
    return {"scenario": {"attributesSimulation": simulation, "topography": topography | more}}


def feature(kind, coordinates, **properties):
    geometry = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def geojson(*more):
    features = [
        feature("Polygon", [corners(0, 0, 10, 6)]),
        feature("Polygon", [corners(4, 2, 5, 3)], role="obstacle"),
        feature("LineString", [[10, 2], [10, 3.5]], type="Exit", name="east"),
        feature("Polygon", [corners(0, 0, 3, 6)], role="people", count=10),
    ]
    return {"type": "FeatureCollection", "features": [*features, *more]}


def drawing():
    """At 0.05 m per pixel: a room of 10 × 6 m from (2, 2), with a gap of 1.2 m to the east."""
    picture = Image.new("RGB", (280, 200), "white")
    pen = ImageDraw.Draw(picture)
    pen.rectangle((35, 35, 244, 164), outline="black", width=5)
    pen.rectangle((240, 88, 244, 111), fill="white")
    return picture, pen


def encoded(picture, kind="PNG", **options):
    buffer = io.BytesIO()
    picture.save(buffer, kind, **options)
    return buffer.getvalue()


def samples():
    """A sound file of each format, by name. The pictures need a scale of 0.05."""
    parts = [ROOM, "POLYGON ((9 0, 10 0, 10 1, 9 1, 9 0))", "POLYGON ((0 0, 3 0, 3 6, 0 6, 0 0))"]
    collections = ", ".join(f"GEOMETRYCOLLECTION ({part})" for part in parts)
    config = json.dumps(jupedsim(walkable_area_wkt=None))
    files = {
        "map.txt": table(LETTERS, ""),
        "map.csv": table(CODES),
        "map.xlsx": workbook(CODES),
        "map.npy": array_file(CODES),
        "room.wkt": f"GEOMETRYCOLLECTION ({collections})",
        "web.json": json.dumps(jupedsim()),
        "web.zip": zipped({"config.json": config, "geometry.wkt": ROOM}),
        "room.scenario": json.dumps(vadere()),
        "room.geojson": json.dumps(geojson()),
        "room.png": encoded(drawing()[0]),
        "room.jpg": encoded(drawing()[0], "JPEG"),
    }
    return {name: data.encode() if isinstance(data, str) else data for name, data in files.items()}
