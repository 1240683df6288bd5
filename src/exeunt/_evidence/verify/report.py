"""The page of a verification."""

from exeunt._evidence.page import checks_table, picture
from exeunt._evidence.verify.results import Verification
from exeunt._report.page import Block, Heading, Notice, render_page


def report(verification: Verification) -> str:
    """The outcome, then each test with its checks and plots."""
    outcome = verification.outcome
    blocks: list[Block] = [
        outcome if verification.passed else Notice(outcome),
        "The tests are those of RiMEA 4.1.1 and IMO MSC.1/Circ.1533. Where a guideline sets no "
        "limit, the criterion is ours. Figures are means of 20 runs unless a test says otherwise. "
        "Every scenario is in the folder scenarios beside this page, and runs with exeunt run.",
    ]
    for result in verification.results:
        heading = Heading(result.title if result.passed else f"{result.title} (failed)")
        blocks += [heading, result.description, checks_table(result.checks)]
        blocks += map(picture, result.charts)
    return render_page("Verification", blocks, subtitle=str(verification.setting))
