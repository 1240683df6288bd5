"""The tests that were run, as a summary and as a folder."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from exeunt._evidence.findings import Verdict, count, describe_setting
from exeunt._evidence.verify.suite import Result
from exeunt._files.folder import write_folder
from exeunt._version import __version__

FILES = ("summary.json", "report.html")


@dataclass(frozen=True, eq=False)
class Verification:
    """`changes` are those made to every scenario."""

    results: list[Result]
    seed: int
    changes: dict[str, Any]

    @property
    def passed(self) -> bool:
        return all(result.passed for result in self.results)

    @property
    def setting(self) -> str:
        return describe_setting("design", self.seed, self.changes)

    @property
    def outcome(self) -> str:
        failed = [result.name for result in self.results if not result.passed]
        aside = [r.name for r in self.results if count(r.checks, Verdict.SET_ASIDE)]
        return (
            f"Tests passed: {len(self.results) - len(failed)} of {len(self.results)}."
            + f" Failed: {', '.join(failed)}." * bool(failed)
            + f" With criteria that cannot be met and are set aside: {', '.join(aside)}."
            * bool(aside)
        )

    def summary(self) -> dict[str, Any]:
        return {
            "version": __version__,
            "preset": self.changes.get("model.preset", "design"),
            "seed": self.seed,
            "changes": self.changes,
            "passed": self.passed,
            "tests": {result.name: result.summary() for result in self.results},
        }

    def save(self, folder: Path, report: str | None) -> None:
        """Write the summary, every scenario, and perhaps the report."""
        files = {"summary.json": json.dumps(self.summary(), indent=2) + "\n"}
        for result in self.results:
            files |= result.scenarios
        if report is not None:
            files["report.html"] = report
        write_folder(folder, files, outdated=FILES)
