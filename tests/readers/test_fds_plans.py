import tomllib

import numpy as np
import pytest
import shapely
from plan_files import read, said, saved

import exeunt
from exeunt import ScenarioError
from exeunt._editor.beginnings import text_for
from exeunt._editor.folder import checked_name
from exeunt._readers.fds.model import read_model
from exeunt._scenario.files import Files
from exeunt._scenario.resolve import plan_options
from exeunt._scenario.schema import Floor

MESH = "&MESH IJK=40,24,12, XB=0,10,0,6,0,3 /\n"
ROOM = MESH + "&VENT ID='main', XB=0,0,2,3,0,2, SURF_ID='OPEN' /\n"
WALL = "&OBST XB=5,5.25,0,6,0,3 /\n"
TWO_STOREYS = """\
&HEAD CHID='house' /
&MULT ID='up', DZ=3, K_UPPER=1 /
&MESH IJK=40,24,12, XB=0,10,0,6,0,3, MULT_ID='up' /
&OBST XB=0,10,0,6,2.75,3 /
&HOLE XB=4,9,4.5,6.1,2.7,3.1 /
&VENT ID='door', XB=0,0,2,3,0,2, SURF_ID='OPEN', MULT_ID='up' /
"""
SIDES = "".join(
    f"&VENT MB='{side}', SURF_ID='OPEN' /\n" for side in ("XMIN", "XMAX", "YMIN", "YMAX")
)
SKY = "&VENT DB='ZMAX', SURF_ID='OPEN' /\n"
# A room of 10 × 6 m with a door and a window, in air that is cut into four meshes.
HOUSE = f"""\
&MULT ID='four', DX=9, DY=7, I_UPPER=1, J_UPPER=1 /
&MESH IJK=36,28,20, XB=-4,5,-4,3,0,5, MULT_ID='four' /
{SIDES}
&OBST XB=-0.25,10.25,-0.25,6.25,0,3 /
&HOLE XB=0,10,0,6,-1,3.1 /
&HOLE XB=9.9,10.4,2.5,3.5,0,2 /
&HOLE XB=2,4,-0.4,0.1,1,2 /
"""
ROOF = "&OBST XB=-0.25,10.25,-0.25,6.25,3,3.25, PERMIT_HOLE=F /\n"


@pytest.fixture
def plan(tmp_path):
    return lambda text, **options: read(tmp_path / "case.fds", text, **options)


def doors(tables):
    return {name: (*table["at"], table["width"]) for name, table in tables.items()}


def width_at(plan, x):
    return plan.walkable.intersection(shapely.LineString([(x, -9), (x, 9)])).length


def is_floor(plan, x, y):
    return shapely.contains_xy(plan.walkable, x, y)


@pytest.mark.parametrize(
    ("heights", "blocks"),
    [("0,0.05", False), ("0,0.5", True), ("1.5,2.5", True), ("0.75,0.75", True), ("1.85,3", False)],
)
def test_only_what_is_at_walking_height_is_in_the_way(plan, heights, blocks):
    assert plan(f"{ROOM}&OBST XB=5,4,1,2,{heights} /").walkable.area == 60 - blocks


def test_a_wall_of_no_thickness_parts_rooms_but_for_its_hole(plan):
    thin = ROOM + "&OBST XB=5,5,0,6,0,3 /\n"
    assert "Sealed off" in said(plan(thin))
    assert width_at(plan(thin + "&HOLE XB=4.9,5.1,1,2,0,2 /"), 5) == 1


@pytest.mark.parametrize(
    ("hole", "width", "warning"),
    [
        ("4.9,5.3,1,2,0,2", 1, ""),
        ("5.02,5.22,1,2,0,2", 1, ""),  # the grid loses the skins
        ("4.9,5.3,1.1,1.9,0,2", 0.8, "0.80 m at (5.1, 1.5) is 1.00 m in FDS and 0.80 m here"),
        ("4.9,5.3,0.9,2.1,0,2", 1, "1.20 m at (5.1, 1.5) is 1.00 m in FDS and 1.00 m here"),
        ("4.9,5.3,0.1,1,0,2", 0.9, "0.90 m at (5.1, 0.6) is 1.00 m in FDS"),
        ("4.9,5.3,1,2,1,2", 0, ""),
        ("4.9,5.3,1,2,0,1.5", 0, ""),
    ],
)
def test_a_door_is_no_wider_than_written_or_snapped(plan, hole, width, warning):
    found = plan(f"{ROOM}{WALL}&HOLE XB={hole} /")
    assert width_at(found, 5.1) == pytest.approx(width)
    assert warning in said(found)
    assert ("The grid changes" in said(found)) == bool(warning)


def test_a_door_that_the_grid_shuts_is_named(plan):
    found = plan(
        "&MESH IJK=10,6,3, XB=0,10,0,6,0,3 /\n&OBST XB=5,5.2,0,6,0,3 /\n&HOLE XB=4,6,1.6,2.4,0,2 /"
    )
    assert width_at(found, 5.1) == 0
    assert "0.80 m at (5.1, 2.0) is 0.00 m in FDS" in said(found)


@pytest.mark.parametrize("seed", range(5))
def test_no_floor_is_in_a_box_as_written_or_in_a_solid_cell(plan, seed):
    chance = np.random.default_rng(seed)
    low = chance.uniform(0, (8, 4), (8, 2)).round(2)
    boxes = np.hstack([low, low + chance.uniform(0.1, 1.5, (8, 2))]).round(2) + 0.001
    found = plan(MESH + "".join(f"&OBST XB={a},{c},{b},{d},0,3 /\n" for a, b, c, d in boxes))
    solid = shapely.union_all(shapely.box(*np.vstack([boxes, (boxes * 4).round() / 4]).T))
    assert found.walkable.intersection(solid).area == pytest.approx(0, abs=1e-6)
    assert found.walkable.area == pytest.approx(60 - solid.area, abs=1)


@pytest.mark.parametrize(
    ("mult", "corners"),
    [
        ("DX=2, DY=3, I_UPPER=1, J_UPPER=1", {(1, 1), (3, 1), (1, 4), (3, 4)}),
        ("DX=2, DX0=4, I_LOWER=-1, I_UPPER=1, I_LOWER_SKIP=0, I_UPPER_SKIP=0", {(3, 1), (7, 1)}),
        ("DXB=2,2,1,1,0,0, N_UPPER=2", {(1, 1), (3, 2), (5, 3)}),
    ],
)
def test_copies(plan, mult, corners):
    found = plan(f"{ROOM}&OBST XB=1,2,1,2,0,3, MULT_ID='m' /\n&MULT ID='m', {mult} /")
    assert {ring.bounds[:2] for ring in found.walkable.interiors} == corners


@pytest.mark.parametrize(
    ("vent", "exits"),
    [
        ("ID='east', XB=10,10,1,2.5,0,2", {"east": (10, 1.75, 1.5)}),
        ("XB=10,10,1.1,1.9,0,2", {"exit-1": (10, 1.5, 0.8)}),
        ("MB='XMAX'", {"exit-1": (10, 3, 6)}),
        ("DB='YMIN'", {"exit-1": (5, 0, 10)}),
        ("PBY=6", {"exit-1": (5, 6, 10)}),
        ("XB=10,10,1,2,0.9,2.2", {}),
        ("XB=10,10,1,2,0,1", {}),
        ("XB=5,5,1,2,0,2", {}),
        ("XB=10.1,10.1,1,2,0,2", {}),
        ("XB=10,10,1,2,0,2, MESH_ID='other'", {}),
        ("ID='Window 1', XB=10,10,1,2,0,2", {}),
        ("MB='ZMAX'", {}),
    ],
)
def test_exits_are_open_vents_that_one_can_walk_through(plan, vent, exits):
    found = plan(f"{MESH}&VENT {vent}, SURF_ID='OPEN' /")
    assert (doors(found.exits), found.walkable.area) == (exits, 60)


def test_an_open_end_of_a_corridor_is_an_exit_and_a_seam_is_none(plan):
    meshes = "&MESH XB=0,10,0,2,0,3 /\n&MESH XB=10,20,0,2,0,3 /\n"
    found = plan(meshes + "&VENT MB='XMAX', SURF_ID='OPEN' /")
    assert (doors(found.exits), found.walkable.area) == ({"exit-1": (20, 1, 2)}, 40)


@pytest.mark.parametrize(
    "cover",
    [
        ROOF + SKY,
        ROOF,
        SKY,
        "",
        SKY + "&OBST XB=-1,11,-1,7,3,3.25, PERMIT_HOLE=F /\n",
        SKY + ROOF + "&OBST XB=10.25,12,2,4,2.5,2.75 /\n&OBST XB=11.5,13,-2,1,0,1.5 /\n",
    ],
    ids=["roof and sky", "closed top", "no roof", "neither", "eaves", "canopy and car"],
)
def test_people_are_out_when_they_leave_the_building(plan, cover):
    found = plan(HOUSE + cover)
    assert doors(found.exits) == {"exit-1": (10.25, 3, 1)}
    assert (found.walkable.area, found.other_elevations) == (60.25, ())
    assert [doubt.key for doubt in found.doubts] == ["closed", "inside"]


def test_a_door_in_a_slanted_wall_is_one_exit(plan):
    steps = (
        "&MULT ID='s', DXB=0.25,0.25,-0.25,-0.25,0,0, N_UPPER=23, N_LOWER_SKIP=9, N_UPPER_SKIP=14 /"
    )
    wall = f"{steps}\n&OBST XB=0,0.5,5.75,6,0,3, MULT_ID='s' /\n"
    sides = "&OBST XB=0,0.25,0,6,0,3 /\n&OBST XB=0,6,0,0.25,0,3 /\n"
    roof = "&MULT ID='r', DXB=0,0.25,-0.25,-0.25,0,0, N_UPPER=23 /\n"
    roof += "&OBST XB=0,0.5,5.75,6,2.5,2.75, MULT_ID='r' /\n"
    found = plan(f"&MESH IJK=64,64,12, XB=-4,12,-4,12,0,3 /\n{SIDES}{SKY}{wall}{sides}{roof}")
    ((x, y, width),) = doors(found.exits).values()
    assert (x, y, width) == pytest.approx((3.3, 3.2, 2.1), abs=0.3)


def test_a_point_inside_makes_open_air_floor(plan):
    point = shapely.Point(plan(HOUSE).doubts[-1].value[0])
    found = plan(HOUSE, inside=(point,))
    assert is_floor(found, -2, -2)
    assert "wider than a door" in said(found)


@pytest.mark.parametrize(("height", "is_exit"), [(0.25, True), (1, False)])
def test_a_door_above_a_drop_is_shut(plan, height, is_exit):
    plinth = f"&OBST XB=-0.25,10.25,-0.25,6.25,0,{height}, PERMIT_HOLE=F /\n"
    door = "&HOLE XB=9.9,10.4,2.5,3.5,1.9,2.9 /\n"
    found = plan(HOUSE + ROOF + SKY + plinth + door, elevation=height)
    assert doors(found.exits if is_exit else found.proposals) == {"exit-1": (10.25, 3, 1)}


def test_the_elevation_chooses_the_storey(plan):
    ground, first = plan(TWO_STOREYS), plan(TWO_STOREYS, elevation=3.1)
    assert (ground.walkable.area, first.walkable.area) == (60, 52.5)
    assert (list(ground.exits), first.exits, list(first.proposals)) == (["door"], {}, ["door"])
    with pytest.raises(ScenarioError, match=r"elevation of 1\.5 m, but at 0, 3 m"):
        plan(TWO_STOREYS, elevation=1.5)


def test_an_exit_above_a_basement_is_a_doubt(plan):
    found = plan(ROOM + "&MESH XB=0,10,0,6,-3,0 /\n&OBST XB=0,10,0,6,-0.3,0 /")
    assert (found.other_elevations, [doubt.exit for doubt in found.doubts]) == ((-3,), ["main"])


def test_a_deep_forecourt_is_floor_until_it_is_put_outside(plan):
    text = f"{MESH}{WALL}&HOLE XB=4.9,5.3,1,2,0,2 /\n&VENT MB='XMAX', SURF_ID='OPEN' /"
    assert "the time is too short" in said(plan(text))
    found = plan(text, outside=(shapely.box(5.25, 0, 10, 6),))
    assert (found.walkable.area, found.exits) == (30.25, {})


def test_an_open_end_under_a_closed_top_has_no_open_air_before_it(plan):
    found = plan(MESH + "&OBST XB=0,10,0,3,0,3 /\n&VENT XB=0,0,3,6,0,3, SURF_ID='OPEN' /")
    assert (doors(found.exits), found.doubts) == ({"exit-1": (0, 4.5, 3)}, ())


def test_a_door_begun_below_the_floor_leaves_it_whole(plan):
    wall = "&OBST XB=2,2.25,0,6,3,6 /\n&HOLE XB=1.9,2.4,1,2,2.7,5 /"
    assert width_at(plan(TWO_STOREYS + wall, elevation=3), 2.1) == 1


def test_an_open_bottom_is_no_floor_and_a_stage_is_listed(plan):
    found = plan(ROOM + "&VENT XB=1,2,1,2,0,0, SURF_ID='OPEN' /\n&OBST XB=7,10,0,6,0,0.75 /")
    assert (found.walkable.area, found.other_elevations) == (41, ())
    assert "18 m² at 0.75 m" in said(found)


@pytest.mark.parametrize(
    ("surface", "area"),
    [("HRRPUA=500", 58), ("MLRPUA=0.1", 58), ("HRRPUA=9, IGNITION_TEMPERATURE=300", 60)],
)
def test_burners_are_obstacles(plan, surface, area):
    burners = "&VENT XB=1,2,4,5,0,0, SURF_ID='f' /\n&OBST XB=3,4,4,5,0,0.05, SURF_IDS='f','a','a' /"
    assert plan(f"{ROOM}&SURF ID='f', {surface} /\n{burners}").walkable.area == area


@pytest.mark.parametrize(
    "door",
    [
        "&HOLE XB=4.9,5.3,1,2,0,2, DEVC_ID='timer' /\n",
        "&HOLE XB=4.9,5.3,1,2,0,2 /\n&OBST XB=5,5.25,1,2,0,2, CTRL_ID='c', PERMIT_HOLE=F /\n",
    ],
)
def test_a_switched_door_is_open_only_where_it_is_the_only_way(plan, door):
    needed = plan(ROOM + WALL + door)
    assert (width_at(needed, 5.1), needed.doubts[0].key) == (1, "walls")
    text = ROOM + WALL + door + "&HOLE XB=4.9,5.3,4,5,0,2 /"
    spare = plan(text)
    assert (is_floor(spare, 5.1, 1.5), spare.doubts[0].key) == (False, "doorways")
    assert is_floor(plan(text, doorways=(shapely.LineString(spare.doubts[0].value[0]),)), 5.1, 1.5)


def test_a_switched_exit_is_open_only_where_there_is_no_other(plan):
    vent = "&VENT ID='back', XB=10,10,1,2,0,2, SURF_ID='OPEN', DEVC_ID='timer' /"
    assert (list(plan(MESH + vent).exits), list(plan(ROOM + vent).proposals)) == (["back"],) * 2
    found = plan(HOUSE + ROOF + SKY + "&HOLE XB=-0.4,0.1,1,2,0,2, DEVC_ID='timer' /")
    assert doors(found.proposals) == {"exit-2": (-0.25, 1.5, 1)}


def test_geom_is_an_obstacle_if_small_and_refused_if_it_may_be_walls(plan):
    found = plan(ROOM + "&GEOM VERTS=1,1,0, 2,1,0, 2,2,2 /\n&GEOM XB=0,10,0,6,2.5,3 /")
    assert not is_floor(found, 1.1, 1.9)
    assert "&GEOM is not read" in said(found)
    for geom in ("XB=0,9,0,5,0,3", "BINARY_FILE='walls.bingeom'"):
        with pytest.raises(ScenarioError, match="line 3, &GEOM: its shape is not read"):
            plan(f"{ROOM}&GEOM {geom} /")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("nothing", "has no &MESH"),
        ("&MESH XB=0,9,0,9,0.4,1.6, EVACUATION=T /", "has no &MESH"),
        ("&MESH XB=0,1,0,1,0,1 /", "has no floor"),
        ("&MESH IJK=0,1,1, XB=0,1,0,1,0,1 /", "it has no cells"),
        (MESH + "&OBST XB=1,5,2,0,2,5,0,3 /", "line 2, &OBST: XB needs 6 numbers"),
        (MESH + "&HOLE XB=1,2,1,2,0,1e999 /", "XB needs 6 numbers"),
        (MESH + "&OBST XB=1,2,1,2,0,NaN /", "XB needs 6 numbers"),
        (MESH + "&OBST XB=6*1, THICKEN=2 /", "neither true nor false"),
        (MESH + "&VENT MB='LEFT', SURF_ID='OPEN' /", "MB is no side"),
        (MESH + "&OBST XB=6*1, MULT_ID='m' /", "there is no &MULT 'm'"),
        (MESH + "&OBST XB=6*1, MULT_ID='m' /\n&MULT ID='m', I_UPPER=1e8, J_UPPER=1e8 /", "limit"),
    ],
)
def test_faults(plan, text, message):
    with pytest.raises(ScenarioError, match=message):
        plan(text)


def test_only_an_fds_input_is_read_again_for_another_elevation():
    def differs(name):
        low, high = (plan_options(Floor(plan=name, elevation=z), 0.4) for z in (0, 3))
        return low != high

    assert (differs("case.FDS"), differs("plan.dxf")) == (True, False)


def test_one_storey_of_several_says_so(tmp_path):
    file = saved(tmp_path / "case.fds", TWO_STOREYS)
    notes = exeunt.load(file, people=5)._setup.review.notes
    assert any("also has floor at an elevation of 3 m" in note for note in notes)


def test_a_repeated_floor_has_its_exits_only_on_the_ground(tmp_path):
    saved(tmp_path / "case.fds", TWO_STOREYS)
    text = '[floors.all]\nplan = "case.fds"\nrepeat = 2\nstorey_height = 3'
    spec = exeunt.load(saved(tmp_path / "s.toml", text))._setup.spec
    assert [floor.walkable.area for floor in spec.floors.values()] == [60, 60]
    assert [spec.floors[door.floor].elevation for door in spec.exits.values()] == [0]


def test_init_writes_each_storey_and_offers_the_fire(command, tmp_path):
    saved(tmp_path / "case.fds", TWO_STOREYS)
    assert "Add the stairs" in command("init", "case.fds", "--out", "bare.toml")[1]
    assert "[fire]" not in (tmp_path / "bare.toml").read_text()
    saved(tmp_path / "house.smv", "")
    command("init", "case.fds")
    text = (tmp_path / "scenario.toml").read_text()
    floors = tomllib.loads(text)["floors"]
    assert {name: floor["elevation"] for name, floor in floors.items()} == {"ground": 0, "first": 3}
    assert '# [fire]\n# results = "house.smv"\n# alarm = 60' in text
    assert "also has floor" not in text
    assert "Name it alone" in command("init", "case.fds", "case.fds", "--out", "two.toml")[2]


def test_the_editor_begins_with_each_storey(tmp_path):
    saved(tmp_path / checked_name("case.fds"), TWO_STOREYS)
    assert list(tomllib.loads(text_for(["case.fds"], Files(tmp_path)))["floors"]) == [
        "ground",
        "first",
    ]


def test_a_bare_input_is_checked_at_the_elevation_given(command, tmp_path):
    saved(tmp_path / "case.fds", "&MESH XB=0,9,0,2,9,12 /\n&VENT MB='XMIN', SURF_ID='OPEN' /")
    arguments = "check", "case.fds", "--people", 10, "--no-report"
    assert "but at 9 m" in command(*arguments)[2]
    assert "Ready to run" in command(*arguments, "--set", "floors.ground.elevation=9")[1]


@pytest.mark.parametrize("case", ["corridor", "two_storey"])
def test_obstructions_fill_the_cells_that_fds_gives_them(shared, case):
    stem = shared / "fire" / case / case
    lines = stem.with_suffix(".smv").read_text().splitlines()
    theirs = [
        line.split()[:6]
        for start in np.flatnonzero(np.array(lines) == "OBST")
        for line in lines[start + 2 : start + 2 + int(lines[start + 1])]
    ]
    points = np.random.default_rng(0).uniform((-6, -4, 0), (6, 5, 6.5), (20_000, 1, 3))

    def solid(boxes):
        return ((points > boxes[..., 0]) & (points < boxes[..., 1])).all(axis=2).any(axis=1)

    expected = solid(np.array(theirs, float).reshape(-1, 3, 2))
    assert expected.any()
    assert (solid(read_model(stem.with_suffix(".fds")).solids["snapped"]) == expected).all()


def test_the_shared_cases(shared):
    corridor = read(shared / "fire" / "corridor" / "corridor.fds")
    assert doors(corridor.exits) == {"west exit": (0, 1, 1), "east exit": (24, 1, 1)}
    assert corridor.walkable.area == 24 * 2 + 4 * 2.75 + 0.25 - 1
    upstairs = read(shared / "fire" / "two_storey" / "two_storey.fds", elevation=3.5)
    assert (upstairs.walkable.area, upstairs.openings) == (96 - 6 - 3.5, {})
