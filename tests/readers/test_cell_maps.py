import numpy as np
import pytest
from plan_files import CODES, LETTERS, array_file, read, said, table, workbook, zipped

from exeunt import ScenarioError
from exeunt._readers import limits

NUMBERED = [["", *range(7)], *([number, *row] for number, row in enumerate(CODES))]
BLANK_FLOOR = [[code or None for code in row] for row in CODES]
FORMS = {
    "letters.txt": table(LETTERS, ""),
    "spaced.txt": table(LETTERS, " "),
    "lower-case.map": table(LETTERS, "").lower(),
    "titled.txt": "Ground floor\n\n" + table(LETTERS, ""),
    "digits.txt": table(CODES, ""),
    "savetxt.txt": table([[f"{code:.18e}" for code in row] for row in CODES], " "),
    "codes.csv": table(CODES),
    "letters.csv": table(LETTERS),
    "tabs.tsv": table(CODES, "\t"),
    "decimal-commas.csv": table([[f"{code},0" for code in row] for row in CODES], ";"),
    "quoted.csv": table([[f'"{code}"' for code in row] for row in CODES]),
    "titled.csv": "sep=;\nFloor 1;;;\n;;;\n" + table(CODES, ";") + ";;;\n",
    "pandas.csv": table(NUMBERED),
    "column-names.csv": table([[f"V{number}" for number in range(7)], *CODES]),
    "codes.xlsx": workbook(CODES),
    "margins.xlsx": workbook([["Plan"], [], *([None, None, *row] for row in LETTERS)]),
    "blank-floor.xlsx": workbook(BLANK_FLOOR),
    "integers.npy": array_file(np.array(CODES, np.int8)),
    "floats.npy": array_file(np.asfortranarray(CODES, ">f8")),
}


@pytest.mark.parametrize("name", FORMS)
def test_every_form_of_a_map_gives_the_same_plan(tmp_path, name):
    plan = read(tmp_path / name, FORMS[name])

    assert plan.walkable.area == pytest.approx(17 * 0.16)
    assert {name: exit["area"].bounds for name, exit in plan.exits.items()} == {
        "exit-1": (0.8, 1.6, 1.6, 2.0),
        "exit-2": (2.4, 0.4, 2.8, 0.8),
    }
    assert plan.groups == {"people": {"positions": [[1.0, 1.0], [2.2, 0.6]]}}


def test_scale_is_the_size_of_a_cell(tmp_path):
    assert read(tmp_path / "map.csv", table(CODES), scale=1).walkable.area == 17


def test_entrances_are_zones_and_are_reported(tmp_path):
    plan = read(tmp_path / "map.csv", "4,0,3\n4,0,2\n")

    assert plan.zones["entrance-1"]["area"].bounds == (0, 0, 0.4, 0.8)
    assert "2 entrance cells" in said(plan)


def test_blank_cells_round_a_building_are_not_floor(tmp_path):
    plan = read(tmp_path / "map.csv", "#,E,#,,\n#,,#,#,#\n#,,,,#\n#,#,#,#,#\n", scale=1)

    assert plan.walkable.area == 5


def test_other_sheets_are_reported(tmp_path):
    assert "level 1" in said(read(tmp_path / "map.xlsx", workbook(CODES, CODES)))


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.txt", "####\n#.X#\n####", "line 2, column 3: 'X' is not a cell"),
        ("a.txt", "####\n#.#\n####", "line 2: the row has 3 cells"),
        ("a.txt", "###\n###", "no floor"),
        ("a.txt", " \n", "is empty"),
        pytest.param("a.txt", " " * 300_000 + "a", "'a' is not a cell", id="long line"),
        ("a.csv", "2,2,2\n2,0,7\n", "row 2, column 3: '7' is not a cell"),
        ("a.csv", "2,x,2\n2,0,3\n", "row 1, column 2: 'x' is not a cell"),
        ("a.csv", "2,3,2\n2,0,2\n2,2", "row 3, column 3: the cell is empty"),
        ("a.csv", "x,y\n1,2\n3,4\n", "list of people"),
        ("a.npy", array_file([[0, 2], [0.5, 3]]), r"\[1, 0\]: 0.5 is not a cell"),
        ("a.npy", array_file([0, 2, 3]), r"shape \(3,\)"),
        ("a.npy", array_file(np.array([[{}]], object)), "cannot be read as an array"),
        ("a.npy", array_file(CODES)[:-9], "cannot be read as an array"),
        ("a.xlsx", zipped({"a": "b"}), "cannot be read as a workbook"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_map_is_refused_with_place_and_cause(tmp_path, name, content, message):
    with pytest.raises(ScenarioError, match=message):
        read(tmp_path / name, content)


@pytest.mark.parametrize("name", ["letters.txt", "codes.csv", "codes.xlsx", "integers.npy"])
def test_a_map_past_the_limit_is_refused(tmp_path, monkeypatch, name):
    monkeypatch.setattr(limits, "MAP_CELLS", 34)

    with pytest.raises(ScenarioError, match="limit of 34 cells"):
        read(tmp_path / name, FORMS[name])
