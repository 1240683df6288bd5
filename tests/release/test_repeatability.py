"""A change of results between versions is noticed and named."""

import json
from pathlib import Path

import pytest

import exeunt

EXAMPLES = Path(__file__).parents[2] / "examples"
STORED = json.loads(Path(__file__).with_name("mean_times.json").read_text())


def mean_time(case):
    scenario = exeunt.load(EXAMPLES / case["example"]).replace(case["set"])
    return exeunt.ensemble(scenario, runs=case["runs"], seed=0).times.mean()


@pytest.mark.parametrize("name", STORED)
def test_the_mean_time_is_the_stored_one(name):
    # Another processor may round otherwise, which gives other runs with the same mean.
    case = STORED[name]

    assert mean_time(case) == pytest.approx(case["seconds"], abs=case["noise"]), (
        f"The results of '{name}' have changed. If that is meant, say why and store the new time."
    )
