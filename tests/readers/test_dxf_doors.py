"""Doors, windows and the roles of layers."""

import pytest
from drawings import exits, lines, masonry, new, noted, outline, proposals, read, room, save, swing

import exeunt
from exeunt._readers.drawing.vocabulary import role_of_layer


@pytest.mark.parametrize("layer", ["0", "Walls", "Windows", "A-GLAZ", "Openings", "Doors", "L7"])
def test_a_gap_filled_by_window_lines_is_no_way_out(tmp_path, layer):
    space = new()
    outline(space, masonry(gaps=[(1, 2), (6, 8)]), "Walls")
    swing(space, (1, 0), layer="Doors")
    for y in (0, -0.15, -0.3):
        lines(space, (6, y), (8, y), layer=layer)
    assert exits(read(save(space, tmp_path))) == [(1.5, 0, 1)]


@pytest.mark.parametrize("layer", ["0", "Doors"])
@pytest.mark.parametrize(("shut", "opened"), [(0, 90), (0, -90), (0, 20), (0, -45)])
@pytest.mark.parametrize("gap", [(4, 5), (4, 4)], ids=["gap", "unbroken"])
def test_a_swing_is_a_door_and_no_obstacle(tmp_path, layer, shut, opened, gap):
    space = room(gap=gap)
    swing(space, (4, 0), 1, shut, opened, layer)
    plan = read(save(space, tmp_path))
    assert exits(plan) == [(4.5, 0, 1)]
    assert plan.walkable.area == pytest.approx(79.82, abs=0.02)
    assert noted(plan, "drawn through") == (gap == (4, 4))


@pytest.mark.parametrize("thickness", [0.2, 0.5])
def test_a_door_opens_both_faces_of_an_unbroken_wall(tmp_path, thickness):
    space = new()
    outline(space, masonry(thickness, gaps=[]))
    swing(space, (4, -thickness), 1, 0, -90, "Doors")
    plan = read(save(space, tmp_path))
    assert exits(plan) == [(4.5, -thickness, 1)]
    assert plan.walkable.area == pytest.approx(80 + thickness, abs=0.25)


@pytest.mark.parametrize("leaf", [(0, 90), (90, 0)], ids=["open", "shut"])
def test_a_door_in_a_corner_does_not_open_the_wall_beside_it(tmp_path, leaf):
    space = room(gap=(0.05, 1.05))
    swing(space, (0.05, 0), 1, *leaf, layer="Doors")
    assert exits(read(save(space, tmp_path))) == [pytest.approx((0.55, 0, 1), abs=0.06)]


def test_two_leaves_are_one_door_even_if_drawn_twice(tmp_path):
    space = room(gap=(4, 5.8))
    for _ in range(2):
        swing(space, (4, 0), 0.9, 0, 90)
        swing(space, (5.8, 0), 0.9, 180, 90)
    assert exits(read(save(space, tmp_path))) == [(4.9, 0, 1.8)]


def test_a_swing_may_be_a_bulge_or_have_no_leaf(tmp_path):
    space = new()
    outline(space, masonry(gaps=[(1, 2), (6, 7)]))
    space.add_lwpolyline([(2, 0, 0.41421), (1, 1, 0), (1, 0, 0)], "xyb")
    swing(space, (6, 0), leaf=False)
    plan = read(save(space, tmp_path))
    assert exits(plan) == [(1.5, 0, 1), (6.5, 0, 1)]
    assert noted(plan, "from a door swing: exit-1, 1.0 m at (1.5, 0.0); exit-2")


def test_a_rounded_corner_is_no_door(tmp_path):
    space = new()
    lines(space, (5, 0), (10, 0), (10, 7))
    space.add_arc((9, 7), 1, 0, 90)
    lines(space, (9, 8), (0, 8), (0, 0), (4, 0))
    assert exits(read(save(space, tmp_path))) == [(4.5, 0, 1)]


def test_a_cupboard_on_another_layer_does_not_open_a_wall(tmp_path):
    space = room(layer="Walls")
    swing(space, (1, 0), 0.6, layer="L7")
    assert exits(read(save(space, tmp_path))) == [(4.5, 0, 1)]


def test_blocks_are_known_by_their_names(tmp_path):
    space = room(gap=(4, 4))
    outline(space.doc.blocks.new("Door 100"), (0, -0.02, 1, 0.02))
    outline(space.doc.blocks.new("Sofa"), (0, 0, 2, 1))
    space.add_blockref("Door 100", (4, 0))
    space.add_blockref("Sofa", (4, 4))
    plan = read(save(space, tmp_path))
    assert exits(plan) == [(4.5, 0, 1)]
    assert not plan.walkable.interiors


def test_sliding_panels_among_windows_are_a_door_of_which_half_opens(tmp_path):
    space = new()
    outline(space, masonry(0.2, gaps=[(4, 6)]), "Walls")
    lines(space, (4, 0), (4, -0.2), (6, -0.2), (6, 0), layer="Openings")
    outline(space, (4, -0.16, 5.05, -0.12), "Openings")
    outline(space, (4.95, -0.1, 6, -0.06), "Openings")
    assert exits(read(save(space, tmp_path))) == [(5, -0.1, 1)]


def test_everyone_behind_an_inner_door_is_counted_there(tmp_path):
    space = room()
    lines(space, (0, 4), (10, 4))
    swing(space, (7, 4))
    scenario = exeunt.Scenario.from_dict(
        {
            "floors": {"ground": {"plan": str(save(space, tmp_path))}},
            "groups": {"all": {"count": 12, "area": [0, 5, 10, 8]}},
        }
    )
    crossings = exeunt.simulate(scenario, seed=0).crossings
    assert crossings.groupby("name").id.nunique().to_dict() == {"door-1": 12, "exit-1": 12}


def test_a_layer_of_exits_leaves_other_openings_shut(tmp_path):
    space = new()
    outline(space, masonry(gaps=[(1, 2), (6, 8)]), "Walls")
    lines(space, (6, -0.3), (8, -0.3), layer="Exits")
    plan = read(save(space, tmp_path))
    assert exits(plan) == [(7, -0.3, 2)]
    assert noted(plan, "does not mark it: exit-2, 1.0 m at (1.5, -0.3)")


@pytest.mark.parametrize("hide", ["off", "freeze"])
def test_a_hidden_layer_counts_only_once_it_is_named(tmp_path, hide):
    space = room(layer="Walls")
    swing(space, (7, 8), layer="Old doors")
    getattr(space.doc.layers.add("Old doors"), hide)()
    path = save(space, tmp_path)
    assert exits(read(path)) == [(4.5, 0, 1)]
    assert noted(read(path), "what look like doors at (7.5, 8.0)")
    named = read(path, {"doors": "old DOORS"})
    assert (exits(named), proposals(named)) == ([(7.5, 8, 1)], [(4.5, 0, 1)])


def test_furniture_blocks_only_on_request(tmp_path):
    space = room(layer="Walls")
    outline(space, (2, 2, 4, 3), "A-FURN")
    path = save(space, tmp_path)
    assert noted(read(path), "by their names: A-FURN")
    lost = read(path).walkable.area - read(path, {"obstacles": "*furn"}).walkable.area
    assert lost == pytest.approx(2, abs=0.05)


def test_unknown_layers_are_walls_where_the_known_ones_enclose_nothing(tmp_path):
    space = room(layer="L7")
    lines(space, (5, 4), (5, 8), layer="Partitions")
    plan = read(save(space, tmp_path))
    assert exits(plan) == [(4.5, 0, 1)]
    assert noted(plan, "walls: L7, Partitions")


@pytest.mark.parametrize(
    ("layers", "message"),
    [
        ({"wals": "Walls"}, "Did you mean 'walls'"),
        ({"walls": "Wals"}, "Did you mean 'Walls'"),
        ({"walls": "Walls", "doors": "walls"}, "both walls and doors"),
        ({"ignore": "Walls"}, "no walls enclose a room"),
    ],
)
def test_mistaken_layers_are_refused(tmp_path, layers, message):
    with pytest.raises(exeunt.ScenarioError, match=message):
        read(save(room(layer="Walls"), tmp_path), layers)


NAMES = {
    "walls": "A-WALL-FULL site$0$A-WALL Außenwände MURS Muros ExtWalls Стены 墙体 A-21----E- "
    "A-G251-M A-EF_25_10-M Dachgeschoss_Wand",
    "doors": "A-DOOR Türen Innentueren PUERTAS Portes Døre A-32----E- A321--- A-DOOR-GLAZ",
    "windows": "A-GLAZ Fenster Fenêtres Ventanas CurtainWall Окна",
    "openings": "Doors_and_Windows doorswindows A-OPENING Menuiseries A-31----E-",
    "obstacles": "S-COLS Stützen Columns",
    "ignore": "A-DOOR-IDEN A-ANNO-DIMS S-STEM-WALL Furnitures A-21----T- Exit_signs",
    "stairs": "Treppen S-STRS A24----",
    None: "0 Layer1 Structure Outdoor Profondeur",
}


@pytest.mark.parametrize("role", NAMES)
def test_roles_are_guessed_from_names(role):
    names = NAMES[role].split()
    assert {name: role_of_layer(name) for name in names} == dict.fromkeys(names, role)


@pytest.mark.parametrize(("layer", "gap"), [("0", (4, 5)), ("Doors", (4, 5)), ("Doors", (4, 4))])
def test_a_swing_may_be_a_straight_line(tmp_path, layer, gap):
    space = room(gap=gap)
    lines(space, (4, 0), (4, 1), (5, 0), layer=layer)
    assert exits(read(save(space, tmp_path))) == [(4.5, 0, 1)]


def test_a_plan_in_a_block_with_a_misleading_name_can_be_named(tmp_path):
    space = new()
    room(space.doc.blocks.new("Head office"))
    space.add_blockref("Head office", (0, 0))
    assert exits(read(save(space, tmp_path), {"walls": "0"})) == [(4.5, 0, 1)]
