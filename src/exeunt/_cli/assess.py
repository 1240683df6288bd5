"""`exeunt assess`."""

from pathlib import Path
from typing import Annotated, Any

import typer

import exeunt
from exeunt._cli import options
from exeunt._cli.studies import Conduct, say_premises
from exeunt._errors import ScenarioError, naming


def assess(
    file: options.File,
    within: Annotated[
        str | None, typer.Option(metavar="SECONDS", help="The time by which all must be out.")
    ] = None,
    people: options.People = None,
    scale: options.Scale = None,
    runs: Annotated[
        int | None, typer.Option(help="For the range; made a power of two.  [default: 256]")
    ] = None,
    seed: options.Seed = None,
    changes: options.Changes = None,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    resume: options.Resume = False,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="The folder to write.  [default: NAME-assessment]"),
    ] = None,
    show: options.Open = False,
    no_report: options.NoReport = False,
    as_json: options.AsJson = False,
) -> None:
    """Say how long it will really take, how sure that is, and whether a limit is met."""
    from exeunt._studies.assessment.result import check_not_a_run
    from exeunt._studies.study import SCENARIO, Study

    limit = None if within is None else _seconds(within)
    folder = out or Path(f"{file.absolute().stem}-assessment")
    scenario = options.load_scenario(file, people, None, changes, scale)
    check_not_a_run(folder)

    def start(**how: Any) -> Study:
        with naming(file):
            return exeunt.assess(scenario, within=limit, runs=runs, seed=seed, **how)

    conduct = Conduct(folder, jobs, scheduler, resume, show, no_report, as_json, _say_assessment)
    conduct.carry_out(start, SCENARIO)


def _seconds(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise ScenarioError(
            f"--within {text}: give seconds as a plain number, such as 150 for 2 min 30 s."
        ) from None


def _say_assessment(summary: dict[str, Any]) -> None:
    from exeunt._cli import terminal
    from exeunt._report.assessment import tables
    from exeunt._report.assessment.report import is_alarming

    terminal.say(summary["finding"], "bold red" if is_alarming(summary) else "bold")
    terminal.say("".join(f"\n- {finding}" for finding in summary["findings"]))
    for table in (
        tables.margin_table(summary),
        tables.case_table(summary),
        tables.margin_driver_table(summary),
        tables.unknown_table(summary),
    ):
        terminal.say_table(table.headings, table.rows)
    say_premises(summary)
