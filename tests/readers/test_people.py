import pytest
from plan_files import PEOPLE, saved

from exeunt import ScenarioError
from exeunt._readers.people import read_people

ROWS = [
    {"x": 1.5, "y": 2.25, "t": 0, "speed": 1.2, "exit": "Süd"},
    {"x": 3, "y": 4.5, "t": 10.5},
]


@pytest.mark.parametrize(
    "text",
    [
        PEOPLE,
        PEOPLE.replace(",", ";").replace(".", ","),
        PEOPLE.replace(",", "\t"),
        PEOPLE.replace(",", " , "),
        PEOPLE.replace("x,y,t,speed,exit", "X,Y (m),T [s],Speed (m/s),EXIT"),
        PEOPLE.replace("2.25", '"2,25"').replace(",,", ",NA,-"),
        f"Guests, ground floor\n\n{PEOPLE},,,,\n\n",
        PEOPLE.replace("exit\n", "exit\nm,m,[s],m/s,-\n"),
        "sep=;\n" + PEOPLE.replace(",", ";"),
    ],
)
def test_the_ways_to_write_people(tmp_path, text):
    assert read_people(saved(tmp_path / "people.csv", text)) == (ROWS, [])


def test_other_columns_are_reported(tmp_path):
    rows, notes = read_people(saved(tmp_path / "people.csv", "id,age,y,x\n1,30,2,1\n"))

    assert rows == [{"x": 1, "y": 2}]
    assert "ignored: age" in notes[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1,2\n3,4\n", "no row that names the columns"),
        ("x,y\n", "no people"),
        ("x,y\n1,5,2,5\n", "line 2: there are 4 values"),
        ("x,y\n1,\n", "line 2, column y: the value is missing"),
        ("x,y\n1,two\n", "'two' is not a number"),
        ('x,y\n"1,234",2.5\n', "may mean 1234 or 1.234"),
        ("x,y,speed\n1,2,50\n", "column speed"),
        ("x,y,velocity\n1,2,1\n", "Did you mean 'speed'"),
        ("x,y\ncm,cm\n100,200\n", "'cm' is not a number"),
        ("x (cm),y (cm)\n100,200\n", "x is in m"),
    ],
)
def test_a_bad_list_is_refused_with_place_and_cause(tmp_path, text, message):
    with pytest.raises(ScenarioError, match=message):
        read_people(saved(tmp_path / "people.csv", text))
