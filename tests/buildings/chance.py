"""Random sizes and choices."""

import numpy as np


class Chance:
    def __init__(self, *seed):
        self.generator = np.random.default_rng(seed)

    def number(self, low, high):
        return float(self.generator.uniform(low, high))

    def length(self, low, high):
        """In steps of 5 cm as plans are drawn, so that some walls fall on the grid's lines."""
        return round(20 * self.number(*sorted((low, high)))) / 20

    def count(self, least, most):
        return int(self.generator.integers(least, most + 1))

    def happens(self, probability):
        return self.number(0, 1) < probability

    def pick(self, options):
        return options[self.count(0, len(options) - 1)]

    def shuffled(self, options):
        return [options[k] for k in self.generator.permutation(len(options))]

    def door_width(self):
        return self.length(0.8, 1.3) if self.happens(0.6) else self.length(1.3, 2.6)

    def point_in(self, shape):
        west, south, east, north = shape.bounds
        return self.length(west, east), self.length(south, north)
