"""The page of a reproduction."""

from exeunt._evidence.page import picture
from exeunt._evidence.reproduce.results import Reproduction
from exeunt._report.page import Block, Heading, Notice, Table, render_page


def report(reproduction: Reproduction) -> str:
    """The outcome, then each experiment with its claims and plots."""
    outcome = reproduction.outcome
    blocks: list[Block] = [
        outcome if reproduction.passed else Notice(outcome),
        "The papers give few numbers, so the criteria are ours. Every scenario is in the folder "
        "scenarios beside this page, and runs with exeunt run.",
    ]
    for result in reproduction.results:
        rows = [(c.claim, c.criterion, c.figure, c.verdict) for c in result.claims]
        table = Table(("Claim", "Criterion", "Our figure", "Verdict"), rows, text_columns=4)
        blocks += [Heading(f"{result.model}: {result.title}"), result.description, table]
        blocks += map(picture, result.charts)
    return render_page("The papers' results", blocks, subtitle=reproduction.heading)
