"""Limits that are ours, where the book gives no figure. A narrow miss of such a limit is a question for PRS."""

from prs_workbench.language import _
from prs_workbench.rules.engine.findings import Finding


def as_borderline(finding: Finding) -> Finding:
    """A failure becomes `refer`. Any other finding stays as it is."""
    advice = _("The book gives no figure here, and this case is close to our own limit. Ask PRS.")
    return finding.referred(f"{finding.advice} {advice}")


def with_leeway(finding: Finding, leeway: float) -> Finding:
    """A failure is borderline if it misses its limit by no more than `leeway`, in the finding's unit."""
    return as_borderline(finding) if finding.margin is not None and -finding.margin <= leeway else finding
