"""The runs of one variant, made as they are asked for."""

import numpy as np

import exeunt

SEEDS_PER_TRIAL = 1000


class Trial:
    def __init__(self, variant, number=0):
        """Trials with different numbers share no seed, so their times are independent."""
        self.name, self.building, self.drawing = variant.name, variant.building, variant.drawing
        self.scenario = variant.drawing.scenario(variant.building)
        self.first_seed = number * SEEDS_PER_TRIAL
        self.runs = []

    def first_runs(self, count):
        for k in range(len(self.runs), count):
            self.runs.append(exeunt.simulate(self.scenario, seed=self.first_seed + k))
        return self.runs[:count]

    def times(self, count):
        """NaN where a run is incomplete."""
        return np.array([run.evacuation_time for run in self.first_runs(count)], dtype=float)

    def count_behind(self, cut, run):
        starts = self.drawing.in_building(run.people[["x", "y"]].to_numpy())
        return cut.count_behind(run.people.floor.to_numpy(), starts)
