"""`exeunt validate`."""

from pathlib import Path
from typing import Annotated

import typer

from exeunt._cli import options


def validate(
    folder: Annotated[
        Path | None,
        typer.Argument(
            metavar="[FOLDER]",
            help="A case, or a folder of cases.  [default: seven laboratory bottlenecks]",
            show_default=False,
        ),
    ] = None,
    runs: Annotated[int, typer.Option(help="How many runs of each case.")] = 20,
    seed: options.Seed = None,
    jobs: options.Jobs = None,
    changes: Annotated[
        list[str] | None,
        typer.Option(
            "--set", metavar="PATH=VALUE", help="Change every scenario: model.preset=design"
        ),
    ] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write.")] = Path(
        "validate-results"
    ),
    is_opened: options.Open = False,
    no_report: options.NoReport = False,
    as_json: options.AsJson = False,
) -> None:
    """Compare the model with measured crowds: laboratory experiments, or your own drills."""
    from exeunt._cli import terminal
    from exeunt._cli.checks import say_checks, say_outcome
    from exeunt._evidence.findings import Setting
    from exeunt._evidence.folder import FILES
    from exeunt._evidence.validate.bottlenecks import bottleneck_cases
    from exeunt._evidence.validate.comparison import compare
    from exeunt._evidence.validate.report import report
    from exeunt._evidence.validate.results import Validation
    from exeunt._files.folder import check_folder
    from exeunt._readers.cases import read_cases, read_speed_band

    values = options.parse_changes(changes)
    cases = bottleneck_cases() if folder is None else read_cases(folder)
    band = None if folder is None else read_speed_band(folder)
    check_folder(out, FILES)
    comparisons = []
    with terminal.working("Validating") as progress:
        for done, case in enumerate(cases):
            progress(done, len(cases))
            comparisons.append(
                compare(case, {"run.runs": runs, "run.seed": seed or 0} | values, jobs)
            )
        validation = Validation(comparisons, band, Setting("measured", seed or 0, values))
        validation.save(out, None if no_report else report(validation))
    if as_json:
        terminal.say_json(validation.summary())
    else:
        terminal.say(validation.heading, "bold")
        for table in validation.tables():
            terminal.say(f"\n{table.caption}", "bold")
            terminal.say_table(table.headings, table.rows)
        say_checks("Verdicts", validation.checks)
        terminal.say_notices("Data", validation.credits, "")
        say_outcome(validation.outcome, validation.passed, out)
    if is_opened and not no_report:
        options.open_file(out / "report.html")
    if not validation.passed:
        raise typer.Exit(options.FAILED_CHECK)
