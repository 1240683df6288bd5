"""What is known of each zone before any run."""

from typing import Any

import numpy as np

from exeunt._simulation.longest_walks import longest_walks
from exeunt._simulation.setup import Setup


def zone_facts(setup: Setup) -> dict[str, dict[str, Any]]:
    """By name. Figures are None where the set-up has not got far enough to give them."""
    people = _starters(setup) if setup.has("population") else {}
    walks = longest_walks(setup) if setup.has("lattice") else {}
    return {
        name: {
            "floor": zone.floor,
            "use": zone.use,
            "people": people.get(name),
            "longest_walk": walks.get(name),
        }
        for name, zone in setup.spec.zones.items()
    }


def _starters(setup: Setup) -> dict[str, float]:
    """How many are expected to start in each zone."""
    area = setup.lattice.sites.area
    expected = np.zeros(len(area))
    for cohort in (cohort for cohort in setup.population.cohorts if cohort.count):
        is_by_area = not cohort.is_fixed and cohort.table.arrive is None  # as the crowd is drawn
        chances = area[cohort.sites].astype(float) if is_by_area else np.ones(len(cohort.sites))
        np.add.at(expected, cohort.sites, cohort.count * chances / chances.sum())
    zones = setup.population.zones
    return {name: round(float(expected[sites].sum()), 2) for name, sites in zones.items()}
