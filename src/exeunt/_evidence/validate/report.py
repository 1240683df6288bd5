"""The page of a validation."""

from exeunt._evidence.page import checks_table, picture
from exeunt._evidence.validate.charts import count_chart, overview_charts
from exeunt._evidence.validate.results import Validation
from exeunt._report.page import Block, Heading, Notice, Table, render_page


def report(validation: Validation) -> str:
    """Verdicts, figures, counts over time, and whose data these are."""
    comparisons, outcome = validation.comparisons, validation.outcome
    cases = [(c.case.name, c.case.title, c.case.credit) for c in comparisons]
    blocks: list[Block] = [
        outcome if validation.passed else Notice(outcome),
        checks_table(validation.checks),
        *map(picture, overview_charts(comparisons, validation.curve)),
        Heading("Figures"),
        "An error is the simulated mean over the measured value, less one. Flow is taken between "
        "the 10th and 90th percentile of the crossing times, and so are density and speed.",
        *(Table(table.headings, table.rows, table.caption) for table in validation.tables()),
        Heading("Counts over time"),
        *(picture(count_chart(comparison)) for comparison in comparisons),
        Heading("Cases"),
        Table(("Case", "What", "Data"), cases, text_columns=3),
    ]
    return render_page("Validation", blocks, subtitle=validation.heading)
