"""What the stability booklet says of her draught and her freeboard."""

from prs_workbench.rules.engine.blocks import Block
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.working import working

from .book import BOOK


@BOOK.tables("booklet")
def draught_and_freeboard(findings: list[Finding]) -> list[Block]:
    return [block for finding in findings if finding.clause in ("4.1.1", "4.2.2") for block in working(finding)]
