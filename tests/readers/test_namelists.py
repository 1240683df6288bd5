import pytest
from plan_files import saved

from exeunt import ScenarioError
from exeunt._readers import namelists
from exeunt._readers.namelists import read_namelists


@pytest.fixture
def read(tmp_path):
    return lambda text: read_namelists(saved(tmp_path / "case.fds", text))


@pytest.mark.parametrize(
    ("body", "values"),
    [
        ("xb = 1 2,3 , 4.", {"XB": [1, 2, 3, 4]}),
        ("A=1.D-3,-.5e1,+2,1.5+2", {"A": [0.001, -5, 2, 150]}),
        ("A=3*0.,1 B=2*'x'", {"A": [0, 0, 0, 1], "B": ["x", "x"]}),
        ("A=.TRUE., B=T C=.false. T=F", {"A": [True], "B": [True], "C": [False], "T": [False]}),
        ("ID='a/b, c=1 ! &' FYI=\"it's\"", {"ID": ["a/b, c=1 ! &"], "FYI": ["it's"]}),
        ("ID='it''s', N='1'", {"ID": ["it's"], "N": ["1"]}),
        ("XB(1:2)=1,2, XB(3)=3", {"XB": [1, 2, 3]}),
        ("MATL_ID(1, 2)='a' XB(3)=1", {"MATL_ID(1,2)": ["a"], "XB(3)": [1]}),
        ("A=1, ! it's 2/3\n 2,,\n B=3", {"A": [1, 2], "B": [3]}),
        ("A=1,,3", {"A": [1], "A(3)": [3]}),
        ("A=1 A=2", {"A": [2]}),
    ],
)
def test_values(read, body, values):
    (record,) = read(f"&OBST {body}/")
    assert record.values == values


def test_all_between_records_is_comment(read):
    text = "It's a/b &HOLE /\n  &head A=1 / don't\nOBST B=2 /\n&MESH\n C=3\n/\n&TAIL /\n&VENT '"
    assert [(record.group, record.line) for record in read(text)] == [("HEAD", 2), ("MESH", 4)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n&OBST XB=1\n&HOLE XB=2 /", "line 2, &OBST: it has no end"),
        ("&OBST ID='a /\n&HOLE ID='b /", "line 1, &OBST: it has no end"),
        ("&OBST 1,2 /", "1 has no key"),
        ("&OBST XB=999999999*0 /", "XB repeats a value over 1,000 times"),
        ("&CATF OTHER_FILES='../other.fds' /", "outside the input's folder"),
        ("&CATF OTHER_FILES='other.fds' /", "does not exist"),
        ("&CATF OTHER_FILES='case.fds' /", "included twice"),
    ],
)
def test_faults_name_their_place(read, text, message):
    with pytest.raises(ScenarioError, match=message):
        read(text)


def test_included_files_stand_in_place(read, tmp_path):
    (tmp_path / "parts").mkdir()
    walls = saved(tmp_path / "parts" / "walls.txt", "\n&OBST /\n&TAIL /")
    records = read("&HEAD /\n&CATF OTHER_FILES='parts\\walls.txt' /\n&VENT /")
    assert [record.group for record in records] == ["HEAD", "OBST", "VENT"]
    assert records[1].place == f"{walls}, line 2, &OBST"


def test_too_many_records(read, monkeypatch):
    monkeypatch.setattr(namelists, "MOST_RECORDS", 2)
    with pytest.raises(ScenarioError, match="over 2 records"):
        read("&OBST /\n" * 3)


def test_a_cfast_input(shared):
    records = read_namelists(shared / "fire" / "cfast7" / "flat.in")
    rooms = {r.values["ID"][0]: r.values["ORIGIN"] for r in records if r.group == "COMP"}
    assert rooms == {"room": [0, 2, 0], "corridor": [0, 0, 0], "lobby": [24, 0, 0]}
