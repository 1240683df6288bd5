"""The editor's server, as its own page and as anything else would meet it."""

import http.client
import json
import socket
import webbrowser
from pathlib import Path
from threading import Event
from urllib.parse import quote, urlsplit

import pytest

import exeunt
from exeunt import _limits


class Client:
    def __init__(self, server):
        address = urlsplit(server.address)
        self.host, self.root, self.stamp, self.parts = address.netloc, address.path, 0, {}
        self.follow("news/0")

    def ask(self, path, body=None, **headers):
        connection = http.client.HTTPConnection(self.host, timeout=240)
        own = {"Origin": f"http://{self.host}"} if body is not None else {}
        connection.request(
            "GET" if body is None else "POST",
            path if path.startswith("/") else self.root + path,
            body,
            {name: value for name, value in (own | headers).items() if value},
        )
        response = connection.getresponse()
        return response.status, response.read().decode()

    def follow(self, path, body=None):
        """The refusal, if there is one."""
        status, text = self.ask(path, body)
        if status != 200:
            return json.loads(text)["error"]
        self.stamp = json.loads(text)["stamp"]
        self.parts |= json.loads(text)["parts"]
        return None

    def do(self, command, **arguments):
        return self.follow(f"do/{command}/{self.stamp}", json.dumps(arguments))

    def set(self, *path, value):
        changes = [{"path": path, "value": value}]
        return self.do("change", changes=changes, revision=self.parts["draft"]["revision"])

    def until(self, name, is_met=lambda part: True):
        """The part, once it is of the newest draft."""

        def is_ready(part):
            revision = self.parts["draft"]["revision"]
            return part and part.get("revision", revision) == revision and is_met(part)

        for _ in range(200):
            if is_ready(self.parts.get(name)):
                return self.parts[name]
            self.follow(f"news/{self.stamp}")
        raise AssertionError(f"no such {name} came: {self.parts.get(name)}")

    def job(self, **order):
        assert self.do("start", order=order) is None
        jobs = self.until("jobs", lambda jobs: jobs[order["kind"]]["status"] != "running")
        return jobs[order["kind"]]


@pytest.fixture
def client(serve):
    return Client(serve("hall.toml"))


def test_it_listens_on_loopback_only(serve):
    assert serve()._listener.getsockname()[0] == "127.0.0.1"


@pytest.mark.parametrize("path", ["/", "/news/0", "/wrong/news/0", "/%C3%A4/", "//news/0"])
def test_nothing_is_served_without_the_token(client, path):
    assert client.ask(path)[0] == 403


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.example"},
        {"Host": "other.example", "Origin": "http://other.example"},
        {"Origin": "http://other.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
)
def test_another_host_or_origin_is_refused(client, headers):
    assert client.ask("offers")[0] == client.ask("do/undo/0", "{}")[0] == 200
    assert client.ask("offers", **headers)[0] == client.ask("do/undo/0", "{}", **headers)[0] == 403


def test_a_command_needs_an_origin_and_must_be_one_of_the_pages(client):
    assert client.ask("do/undo/0", "{}", Origin=None)[0] == 403
    assert client.ask("do/close/0", "{}")[0] == 404
    assert client.ask("editor/..%2Feditor.py")[0] == 404
    assert client.ask("do/save/0", "[")[0] == client.ask("do/save/0", '{"x": 1}')[0] == 400


def test_files_outside_the_folder_are_not_read(client, folder):
    outside = folder.parent / "secret.csv"
    outside.write_text("x,y\n1,1\n")
    (folder / "link.csv").symlink_to(outside)
    (folder / "link.toml").symlink_to(outside)
    (folder / "own.csv").write_text("x,y\n1,1\n")

    for name in ("../secret.csv", "..\\secret.csv", str(outside), "link.csv"):
        assert "lies outside" in client.set("groups", "all", "people", value=name)
        assert "lies outside" in client.set("floors", "ground", "plan", value=name)
        assert "lies outside" in client.set("building", value=name)
    assert "lies outside" in client.do("open", names=["link.toml"])
    assert client.set("groups", "all", "people", value="own.csv") is None


@pytest.mark.parametrize("name", ["../a.toml", "/a.toml", "..\\a.toml", ".a.toml", "a.py", "a\0"])
def test_nothing_is_written_under_an_unfit_name(client, folder, name):
    assert client.do("save", name=name)
    assert client.ask(f"upload?name={quote(name, safe='')}", b"x")[0] == 422
    assert [path.name for path in folder.parent.rglob("*")] == ["work", "hall.toml"]


def test_an_upload_overwrites_nothing_and_is_limited(client, folder, monkeypatch):
    def upload(content):
        return json.loads(client.ask("upload?name=a.wkt", content)[1])

    monkeypatch.setattr(_limits, "FILE_BYTES", 10)
    names = [upload(content)["name"] for content in (b"one", b"two", b"one")]

    assert names == ["a.wkt", "a-2.wkt", "a.wkt"]
    assert "more than the limit" in upload(b"x" * 11)["error"]
    assert "more than the limit" in upload(iter([b"x" * 6, b"x" * 6]))["error"]
    assert sorted(path.name for path in folder.iterdir()) == ["a-2.wkt", "a.wkt", "hall.toml"]


def test_a_change_that_is_based_on_an_older_state_is_refused(client):
    older = client.parts["draft"]["revision"]
    client.set("title", value="new")

    assert "changed elsewhere" in client.do("change", changes=[], revision=older)


def test_only_the_newest_of_quick_changes_is_finished(client, folder):
    client.set("run", "runs", value=1_000_000)
    assert not client.until("answer")["isDone"]
    client.set("run", "runs", value=5)
    client.do("save")

    answer = client.until("answer", lambda answer: answer["isDone"])
    summary = exeunt.ensemble(exeunt.load(folder / "hall.toml")).summary()
    assert (answer["mean"], answer["p95"]) == tuple(
        map(summary["evacuation_time"].get, ("mean", "p95"))
    )
    assert answer["exits"][0]["count"] == summary["exits"]["north"]["count"]
    assert [jam["text"] for jam in answer["jams"]] == [jam["place"] for jam in summary["jams"]]


def test_with_people_left_inside_there_is_no_time(client):
    for name in ("north", "south"):
        client.set("exits", name, "closes", value=20)

    answer = client.until("answer", lambda answer: answer["isDone"])
    assert (answer["mean"], answer["p95"], answer["incomplete"]) == (None, None, 8)
    assert answer["baseline"]["difference"] is None
    assert answer["warnings"][1]["at"] is not None


def test_an_empty_floor_and_an_exit_in_an_inner_wall_or_upstairs_are_pointed_out(client):
    assert client.until("review")["cautions"] == []
    client.set("floors", "ground", "obstacles", value=[[10, 8, 16, 12]])
    client.set("exits", "north", "at", value=[13, 8])
    client.set("floors", "up", value={"walkable": [0, 0, 5, 5], "elevation": 3})
    assert client.until("review")["cautions"][1].startswith("Nobody is on 'up'")
    client.set("exits", "window", value={"floor": "up", "at": [0, 2], "width": 1})

    inner, high = client.until("review")["cautions"]
    assert inner.startswith("exits.north: it lies in an inner wall")
    assert high.startswith("exits.window: it lies 3 m above the ground")


def test_people_whom_a_moved_wall_has_left_beyond_their_door_are_pointed_out(client):
    client.set("groups", "all", "area", value=[20, 0, 30, 20])
    client.set("floors", "ground", "walls", value=[[20, 0], [20, 20]])
    assert client.until("review")["cautions"] == []

    client.set("floors", "ground", "walls", value=[[24, 0], [24, 20]])

    assert client.until("review")["cautions"][0].startswith("groups.all: about 40 % of its area")


def test_sealing_a_room_is_no_gain_for_people_who_may_start_anywhere(client):
    assert client.until("answer")["mean"]

    client.set("floors", "ground", "rooms", value=[[25, 15, 30, 20]])
    assert client.until("answer")["baseline"]["shunned"] == pytest.approx(25, abs=0.5)

    client.set("floors", "ground", "rooms", value=[[10, 0, 30, 20]])
    assert client.until("review")["problems"][0]["text"].startswith("399 m² have no way out")
    assert client.parts["answer"] is None


def test_with_no_file_named_the_newest_unsaved_work_comes_back(serve):
    first = Client(serve())
    first.set("title", value="older")
    first.do("open", names=["hall.toml"])
    first.set("title", value="newer")

    assert Client(serve()).parts["draft"]["settings"]["title"] == "newer"


def test_a_plan_that_changes_on_disk_is_read_again(serve, folder):
    (folder / "room.wkt").write_text("POLYGON ((0 0, 10 0, 10 5, 0 5, 0 0))")
    client = Client(serve("room.wkt"))
    assert client.until("scene")["drawings"][0]["bounds"] == [0, 0, 10, 5]

    (folder / "room.wkt").write_text("POLYGON ((0 0, 100 0, 100 5, 0 5, 0 0))")

    assert client.until("scene", lambda scene: scene["drawings"][0]["bounds"][2] == 100)


def test_a_second_start_on_a_plan_goes_on_with_its_scenario(serve, folder):
    (folder / "hall.wkt").write_text("POLYGON ((0 0, 10 0, 10 5, 0 5, 0 0))")
    first = Client(serve("hall.wkt"))
    first.set("title", value="mine")
    first.do("save")

    again = Client(serve("hall.wkt"))
    assert (again.parts["file"]["name"], again.parts["draft"]["settings"]) == (
        "hall-2.toml",
        {"title": "mine"},
    )


def test_the_search_for_better_exits_gives_changes_that_can_be_made(client):
    client.set("groups", "all", "count", value=40)
    job = client.job(kind="optimize", move=["north"], layouts=20)

    assert job["status"] == "done", job
    assert (
        client.do("change", changes=job["changes"], revision=client.parts["draft"]["revision"])
        is None
    )
    assert "at = [4, 20]" not in client.parts["draft"]["text"]
    assert "<html" in client.ask("report/optimize")[1]


def test_an_assessment_can_be_stopped_and_spares_the_users_files(client, folder):
    client.do("start", order={"kind": "assess"})
    assert "Another job is running" in client.do("start", order={"kind": "report"})
    client.do("stop", kind="assess")
    assert client.parts["jobs"] == {}

    (folder / "hall-assessment").mkdir()
    (folder / "hall-assessment" / "report.html").write_text("mine")
    assert "was not written by Exeunt" in client.job(kind="assess")["finding"]
    assert client.ask("report/assess")[0] == 404


def test_the_browser_is_not_given_the_token_on_its_command_line(serve, monkeypatch):
    server, opened, is_open = serve(), [], Event()
    monkeypatch.setattr(webbrowser, "open", lambda address: (opened.append(address), is_open.set()))
    server.open_browser()
    assert is_open.wait(60)

    door = Path(urlsplit(opened[0]).path)
    assert server.address in door.read_text()
    assert urlsplit(server.address).path not in opened[0]
    assert door.stat().st_mode & 0o077 == 0


def test_a_port_in_use_and_a_missing_plan_are_named(command):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, _, errors = command("edit", "--port", taken.getsockname()[1])
    assert (status, "already in use" in errors) == (2, True)

    status, _, errors = command("edit", "nowhere.dxf")
    assert (status, "nowhere.dxf does not exist" in errors) == (2, True)
