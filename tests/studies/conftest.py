import pytest
import tomli_w

import exeunt


@pytest.fixture
def room():
    return exeunt.Scenario.from_dict(
        {
            "floors": {"ground": {"walkable": [0, 0, 12, 8]}},
            "exits": {"wide": {"at": [2, 0], "width": 1.6}, "slim": {"at": [0, 2.5], "width": 0.8}},
            "groups": {"all": {"count": 80}},
        }
    )


@pytest.fixture
def room_file(room, tmp_path):
    file = tmp_path / "room.toml"
    file.write_text(tomli_w.dumps(room.to_dict()))
    return file
