"""The properties on a sample of each family. `tools/soak.py` checks thousands."""

import pytest
from buildings.generator import FAMILIES
from buildings.properties import findings_of

CHECKS = (
    "time / bound",
    "time / (bound + walk)",
    "eased / original",
    "redrawn / original",
    "incomplete runs",
    "zone speed / fastest",
    "zone density",
    "own pace / fastest",
    "summary speed / fastest",
    "summary density",
    "map density",
)


@pytest.fixture(scope="module")
def sample():
    return {seed: findings_of(seed) for seed in range(3 * len(FAMILIES))}


def test_every_building_gets_every_check(sample):
    assert all({f.check for f in findings} == set(CHECKS) for findings in sample.values())


@pytest.mark.parametrize("check", CHECKS)
def test_random_buildings_keep_within_the_limit(sample, check):
    failures = [
        f"seed {seed}: {finding}"
        for seed, findings in sample.items()
        for finding in findings
        if finding.check == check and not finding.holds
    ]
    assert not failures, "\n".join(failures)
