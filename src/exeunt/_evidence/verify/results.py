"""The tests that were run, as a summary and as a folder."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from exeunt._evidence.findings import Setting, Verdict, count
from exeunt._evidence.verify.suite import Result
from exeunt._files.folder import write_folder

FILES = ("summary.json", "report.html")


@dataclass(frozen=True, eq=False)
class Verification:
    """The results of some tests."""

    results: list[Result]
    setting: Setting

    @property
    def passed(self) -> bool:
        return all(result.passed for result in self.results)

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
            **self.setting.summary(),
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
