"""`exeunt verify`."""

from pathlib import Path
from typing import Annotated

import typer

from exeunt._cli import options


def verify(
    tests: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[TEST]...", help="Such as rimea-4 or imo.  [default: all]", show_default=False
        ),
    ] = None,
    seed: options.Seed = None,
    jobs: options.Jobs = None,
    changes: Annotated[
        list[str] | None,
        typer.Option(
            "--set", metavar="PATH=VALUE", help="Change every scenario: model.cell_size=0.3"
        ),
    ] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write.")] = Path(
        "verify-results"
    ),
    is_opened: options.Open = False,
    no_report: options.NoReport = False,
    as_json: options.AsJson = False,
) -> None:
    """Run the RiMEA and IMO tests, and give each criterion its figure and verdict."""
    from exeunt._cli import terminal
    from exeunt._cli.checks import say_checks, say_outcome
    from exeunt._evidence.findings import Setting
    from exeunt._evidence.folder import FILES
    from exeunt._evidence.verify import suite
    from exeunt._evidence.verify.report import report
    from exeunt._evidence.verify.results import Verification
    from exeunt._files.folder import check_folder

    names, values = suite.select(tests or ()), options.parse_changes(changes)
    check_folder(out, FILES)
    results = []
    with terminal.working("Verifying") as progress:
        for done, name in enumerate(names):
            progress(done, len(names))
            results.append(suite.run_test(name, seed=seed or 0, jobs=jobs, changes=values))
        verification = Verification(results, Setting("design", seed or 0, values))
        verification.save(out, None if no_report else report(verification))
    if as_json:
        terminal.say_json(verification.summary())
    else:
        terminal.say(str(verification.setting), "bold")
        for result in results:
            say_checks(result.title, result.checks)
        say_outcome(verification.outcome, verification.passed, out)
    if is_opened and not no_report:
        options.open_file(out / "report.html")
    if not verification.passed:
        raise typer.Exit(options.FAILED_CHECK)
