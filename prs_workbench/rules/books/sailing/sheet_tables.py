"""What the stability booklet says of her sails."""

from prs_workbench.language import _
from prs_workbench.rules.engine.blocks import Block, Cell, Table, fixed
from prs_workbench.rules.engine.findings import Finding

from .book import BOOK


@BOOK.tables("booklet")
def highest_wind_for_each_set_of_sails(findings: list[Finding]) -> list[Block]:
    # Where two readings differ, the finding holds the lower force.
    sets = sorted((each for each in findings if each.clause == "3.2.1"), key=lambda each: each.actual or 0)
    rows: list[list[Cell]] = [
        [each.condition or "", fixed(_step(each, "Fw"), 1), fixed(_step(each, "z"), 1), fixed(each.actual, 0)]
        for each in sets
    ]
    header = (_("Sails"), _("windage, m²"), _("arm, m"), _("highest force, °B"))
    return [Table(header, rows, (40, 20, 20, 20))] if rows else []


def _step(finding: Finding, symbol: str) -> float | None:
    return next((step.value for step in finding.steps if step.symbol == symbol), None)
