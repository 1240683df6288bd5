"""The records of an ensemble's runs, gathered."""

from dataclasses import dataclass, field

import numpy as np

from exeunt._arrays import Floats, Integers
from exeunt._results.record import RunRecord

_MOST_EXPLANATIONS = 3


@dataclass(eq=False)
class Tally:
    """It grows by one row for each run, and no more."""

    columns: tuple[str, ...]
    rows: list[Floats] = field(default_factory=list)
    totals: dict[str, Integers] = field(default_factory=dict)
    explanations: list[str] = field(default_factory=list)  # of the first few incomplete runs
    places: Floats | None = None  # of stored results: where their patches lay
    areas: Floats | None = None  # and how large they were

    def __len__(self) -> int:
        return len(self.rows)

    def add(self, record: RunRecord) -> None:
        """Take in the next run. Totals may differ in length, as runs do.

        One whose name ends in ".most" is no sum, but the greatest.
        """
        if record.explanation and len(self.explanations) < _MOST_EXPLANATIONS:
            self.explanations.append(f"Run {len(self)}: {record.explanation}")
        self.rows.append(record.row)
        for name, part in record.totals.items():
            total = self.totals.get(name, np.zeros((0, *part.shape[1:]), np.int64))
            if len(total) < len(part):
                total = np.concatenate([total, np.zeros_like(part[len(total) :], np.int64)])
            gather = np.maximum if name.endswith(".most") else np.add
            gather(total[: len(part)], part, out=total[: len(part)])
            self.totals[name] = total

    def by_column(self) -> dict[str, Floats]:
        """Each column's values, by run."""
        return dict(zip(self.columns, np.array(self.rows).T, strict=True))
