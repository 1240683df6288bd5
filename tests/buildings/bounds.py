"""No run beats the narrowest cut, and none is far slower than that cut and the walk."""

import numpy as np
from buildings.finding import Finding

HEADWAY_SPREAD = 0.3 / np.sqrt(3)  # the sd of an even draw within 30 % of the mean
# Sums of even draws have thinner tails than the normal law, which gives this 2e-8.
DEVIATIONS = 5.5
GAP_MADE_UP = 1.0  # seconds

# A perfectly guided crowd needs at most the bound plus the walk. People who each choose for
# themselves lose up to a third on that, where delay grows in step with load (Roughgarden and
# Tardos, 2002). That worst case needs a contrived network, so it leaves room for long passages,
# which pass 6 % fewer than doorways, and for the headways' chance, whose sd is 2 % with 60 people.
FAR = 4 / 3


def least_time(cut, people):
    """The time under which chance never brings a run with so many people behind the cut.

    The first at each opening needs no headway, and the sum of the others' has an sd of
    `HEADWAY_SPREAD` times the root of their number.
    """
    headways = max(people - cut.openings, 0)
    headways -= DEVIATIONS * HEADWAY_SPREAD * np.sqrt(headways)
    return headways / cut.capacity - GAP_MADE_UP


def check_bounds(trial, cuts, walk):
    """Each run is held to the people who start behind the cuts in that very run."""
    quick, slow = [], []
    for run in trial.runs:
        if (time := run.evacuation_time) is None:
            continue
        loads = [(cut, trial.count_behind(cut, run)) for cut in cuts]
        cut, people = max(loads, key=lambda load: least_time(*load))
        least, bound = least_time(cut, people), max(n / c.capacity for c, n in loads)
        took = f"run {run.seed} took {time:.1f} s"
        figures = f"{took}; {people} people at {cut.capacity:.2f} /s need {least:.1f} s or more"
        quick.append(Finding("time / bound", trial.name, time >= least, time / bound, figures))

        bound = max(bound, cuts[-1].time)  # the count leaves out those on the line
        ratio = time / (bound + walk)
        figures = f"{took}, {ratio:.2f} times the bound of {bound:.1f} s and walk of {walk:.1f} s"
        slow.append(Finding("time / (bound + walk)", trial.name, ratio <= FAR, ratio, figures))
    if not quick:
        return []
    return [min(quick, key=lambda f: (f.holds, f.measure)), max(slow, key=lambda f: f.measure)]
