import pytest

import exeunt


@pytest.fixture(scope="session")
def rooms():
    """Two rooms joined by a door, with an exit at the far end and a narrower one beside it."""
    return exeunt.Scenario.from_dict(
        {
            "title": "Two rooms",
            "floors": {
                "ground": {
                    "walkable": [100, 200, 120, 208],
                    "obstacles": [[110, 200, 110.2, 203.4], [110, 204.6, 110.2, 208]],
                }
            },
            "doors": {"inner": {"line": [[110.1, 203.4], [110.1, 204.6]]}},
            "exits": {
                "east": {"at": [120, 204], "width": 2.4},
                "north": {"at": [118, 208], "width": 0.8},
            },
            "groups": {
                "early": {"count": 90, "area": [100, 200, 108, 208]},
                "late": {"count": 30, "area": [100, 200, 108, 208], "premovement": 15},
            },
        }
    )


@pytest.fixture(scope="session")
def storeys():
    """A floor above another, with a straight stair outside both."""
    return exeunt.Scenario.from_dict(
        {
            "floors": {
                "low": {"walkable": [15, 0, 25, 6]},
                "high": {"walkable": [0, 0, 10, 6], "elevation": 3},
            },
            "stairs": {
                "steps": {
                    "upper": "high",
                    "lower": "low",
                    "top": [[10, 2], [10, 3.2]],
                    "bottom": [[15, 2], [15, 3.2]],
                }
            },
            "exits": {"out": {"floor": "low", "at": [25, 3], "width": 2}},
            "groups": {"all": {"floor": "high", "count": 70}},
        }
    )


@pytest.fixture(scope="session")
def study(rooms):
    return exeunt.ensemble(rooms, runs=24, jobs=1)


@pytest.fixture(scope="session")
def results(study, tmp_path_factory):
    folder = tmp_path_factory.mktemp("rooms")
    study.save(folder)
    return folder


@pytest.fixture(scope="session")
def storey_results(storeys, tmp_path_factory):
    folder = tmp_path_factory.mktemp("storeys")
    exeunt.ensemble(storeys, runs=1).save(folder)
    return folder


@pytest.fixture
def visit(browser):
    """Opens a results folder's report. Any console message, error or request fails the test."""
    context, complaints = browser.new_context(offline=True), []

    def open_page(folder, width=1280, height=800):
        address, page = (folder / "report.html").as_uri(), context.new_page()
        page.set_viewport_size({"width": width, "height": height})
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", complaints.append)
        page.on("dialog", complaints.append)
        page.on(
            "request",
            lambda r: r.url == address or r.url.startswith("data:") or complaints.append(r.url),
        )
        page.goto(address)
        page.wait_for_selector("#deck")
        return page

    yield open_page
    context.close()
    assert complaints == []
