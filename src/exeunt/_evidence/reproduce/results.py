"""The experiments that were run, as a summary and as a folder."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from exeunt._evidence.folder import write_evidence
from exeunt._evidence.reproduce.claims import Verdict
from exeunt._evidence.reproduce.suite import Result
from exeunt._version import __version__


@dataclass(frozen=True, eq=False)
class Reproduction:
    """The results of some papers."""

    results: list[Result]
    seed: int

    @property
    def heading(self) -> str:
        return f"Exeunt {__version__}, seed {self.seed}. Figures are means with 95 % intervals."

    @property
    def passed(self) -> bool:
        return not self._verdicts()[Verdict.FAIL]

    @property
    def outcome(self) -> str:
        verdicts = self._verdicts()
        judged = verdicts.total() - verdicts[Verdict.REPORTED]
        differ, fail = verdicts[Verdict.DIFFERS], verdicts[Verdict.FAIL]
        return (
            f"Claims that reproduce: {verdicts[Verdict.REPRODUCES]} of {judged}."
            + f" Known not to: {differ}." * bool(differ)
            + f" Failed, though the docs say that they reproduce: {fail}." * bool(fail)
        )

    def summary(self) -> dict[str, Any]:
        models: dict[str, list[dict[str, Any]]] = {}
        for result in self.results:
            models.setdefault(result.model, []).append(result.summary())
        return {"version": __version__, "seed": self.seed, "passed": self.passed, "models": models}

    def save(self, folder: Path, report: str | None) -> None:
        """Write the summary, every scenario, and perhaps the report."""
        scenarios = {path: text for r in self.results for path, text in r.scenarios.items()}
        write_evidence(folder, self.summary(), scenarios, report)

    def _verdicts(self) -> Counter[Verdict]:
        return Counter(claim.verdict for result in self.results for claim in result.claims)
