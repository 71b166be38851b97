"""Findings on panels and spans: which of them govern, and how much of its strength each panel uses."""

from collections.abc import Iterable
from typing import NamedTuple

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_

from .findings import Finding, Verdict


class Band(NamedTuple):
    name: str
    colour: str


# They grow darker as well as redder, for those who see no colours and for a grey print.
BANDS = AMPLE, USED, TIGHT, OPEN, OVER = (
    Band(N_("uses under 70 %"), "#d9f0d3"),
    Band(N_("70 to 90 %"), "#8fd18a"),
    Band(N_("90 to 100 %"), "#e8b630"),
    Band(N_("open"), "#8f7bb8"),
    Band(N_("fails"), "#b3170f"),
)


def _badness(finding: Finding) -> tuple[int, float]:
    return -finding.verdict.rank, finding.usage or finding.required or 0


def band_of(finding: Finding) -> Band:
    if finding.verdict is not Verdict.PASS:
        return OVER if finding.fails else OPEN
    return AMPLE if (finding.usage or 0) < 0.7 else USED if (finding.usage or 0) < 0.9 else TIGHT


def banded_panels(findings: Iterable[Finding]) -> dict[Mesh, Band]:
    """Each by the worst of its findings."""
    return {each.patch: band_of(each) for each in sorted(findings, key=_badness) if each.patch}


def governing(findings: Iterable[Finding]) -> list[Finding]:
    """In their order. Of the panels or spans that share a clause, an item, a region and a verdict, only the worst."""

    def group(each: Finding) -> object:
        is_placed = each.place and each.region
        return (each.clause, each.title, each.item, each.region, each.verdict, each.declared) if is_placed else each

    findings = list(findings)
    kept = set({group(each): each for each in sorted(findings, key=_badness)}.values())
    return [each for each in findings if each in kept]
