"""Whether two variants' mean times differ by more than 5 %, with as few runs as will tell."""

import numpy as np
from buildings.finding import Finding
from scipy import stats

TOLERATED = 1.05
RUNS = (4, 16, 64)  # of each variant; the first are too few to convict
# 2,000 buildings make 4,000 comparisons with two verdicts each. Were every one right at the limit,
# this would give 0.08 false alarms.
FALSE_ALARM = 1e-5


def check_not_slower(original, eased):
    return _compare("eased / original", original, eased, either_way=False)


def check_same_time(original, redrawn):
    return _compare("redrawn / original", original, redrawn, either_way=True)


def _compare(check, original, other, *, either_way):
    for runs in RUNS:
        before, after = original.times(runs), other.times(runs)
        is_turned = either_way and before.mean() > after.mean()
        excess, error, freedom = _excess(*((before, after) if is_turned else (after, before)))
        is_proven = runs > RUNS[0] and excess > stats.t.isf(FALSE_ALARM, freedom) * error
        is_suspicious = excess > -error  # not with an incomplete run, which fails its own check
        if is_proven or not is_suspicious:
            break
    ratio = after.mean() / before.mean()
    figures = (
        f"{after.mean():.1f} s against {before.mean():.1f} s, {ratio - 1:+.1%} in {runs} runs each"
    )
    return Finding(check, other.name, not is_proven, ratio, figures)


def _excess(slower, quicker):
    """By how much one mean exceeds what the other allows, with Welch's error and freedom."""
    allowed = TOLERATED * quicker
    variances = np.array([slower.var(ddof=1), allowed.var(ddof=1)]) / len(slower) + 1e-12
    freedom = (len(slower) - 1) * variances.sum() ** 2 / (variances**2).sum()
    return slower.mean() - allowed.mean(), np.sqrt(variances.sum()), freedom
