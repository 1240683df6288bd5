"""What one run says of its fire: who was overcome, and whose dose is not all known."""

import numpy as np

from exeunt._crowd.population import Population
from exeunt._engine.stage import Outcome
from exeunt._fire.gaps import Gap
from exeunt._fire.shortfalls import shortfalls, too_short
from exeunt._simulation.setup import Setup

_MOST_NAMED = 3


def overcome(setup: Setup, outcome: Outcome, population: Population) -> str | None:
    """The first few by name, if there are any."""
    exposure = outcome.exposure
    if exposure is None or not (count := int((~np.isnan(exposure.overcome_at)).sum())):
        return None
    named = []
    for person in np.argsort(exposure.overcome_at, kind="stable")[: min(count, _MOST_NAMED)]:
        time, group = exposure.overcome_at[person], population.cohorts[population.group[person]]
        when = f"{abs(time):,.0f} s {'before' if time < 0 else 'after'} the alarm"
        where = setup.lattice.place(outcome.last_site[person])
        named.append(f"person {person} of group '{group.name}' at {where}, {when}")
    return (
        f"{count:,} of {len(outcome.exit):,} people {'was' if count == 1 else 'were'} overcome by "
        f"gases or heat{', first' * (count > _MOST_NAMED)}: {'; '.join(named)}."
    )


def unassessed(setup: Setup, outcome: Outcome) -> list[str]:
    """For a run that stands alone. An ensemble's summary says it of all runs together."""
    if outcome.exposure is None or setup.spec.fire is None:
        return []
    concerned = outcome.exposure.concerned()
    texts = shortfalls(setup.hazard, setup.spec.fire, setup.lattice, concerned)
    if concerned[Gap.ENDED]:
        texts.insert(0, too_short(setup.hazard, concerned[Gap.ENDED], None))
    return [f"Not assessed: {text}" for text in texts]
