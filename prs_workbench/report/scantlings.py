"""The scantling table, and the picture of how much of its strength each panel uses."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..geometry.arrays import Floats
from ..geometry.mesh import Mesh
from ..geometry.silhouette import outlines, silhouette
from ..language import N_, _
from ..rules.book import clause_order
from ..rules.diagram import Diagram, Trace
from ..rules.findings import Finding, Verdict
from ..rules.motor_boats.book import criterion_word
from ..rules.numbers import figure
from .blocks import Block, Cell, Heading, Number, Paragraph, Table, Toned
from .working import tone_of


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
_FACING = 0.25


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


def _views(panels: dict[Mesh, Band]) -> Iterator[Trace]:
    """From above, from starboard, from port and from below; then the walls across her, from aft."""
    low, high = Mesh.joined(panels).bounds
    length, breadth, height = high - low
    gap, top = 0.03 * length, 0.0
    normals = {mesh: mesh.area_vectors.sum(axis=0) / mesh.areas.sum() for mesh in panels}
    for axis, sense, up, size in ((2, 1, 1, breadth), (1, -1, 2, height), (1, 1, 2, height), (2, -1, 1, breadth)):
        top -= size + gap
        seen = [mesh for mesh, normal in normals.items() if sense * normal[axis] > _FACING]
        for mesh in sorted(seen, key=lambda mesh: sense * mesh.middle[axis]):
            yield from _patches(mesh, panels[mesh], (0, up), np.array([-low[0], top - low[up]]))
    walls = sorted((mesh for mesh, normal in normals.items() if abs(normal[0]) > 0.9), key=lambda mesh: mesh.middle[0])
    stations = np.cumsum(np.diff([mesh.middle[0] for mesh in walls], prepend=-np.inf) > 0.3) - 1
    in_row = max(1, int(length // (breadth + gap)))
    for mesh, number in zip(walls, stations, strict=True):
        row, column = divmod(number, in_row)
        shift = np.array([column * (breadth + gap) - low[1], top - (row + 1) * (height + gap) - low[2]])
        yield from _patches(mesh, panels[mesh], (1, 2), shift)


def _patches(mesh: Mesh, band: Band, view: tuple[int, int], shift: Floats) -> list[Trace]:
    return [Trace.along("", ring + shift, "patch", band.colour) for ring in outlines(silhouette([mesh], view))]


def panel_picture(panels: dict[Mesh, Band]) -> Diagram:
    key = [Trace(_(band.name), [], [], "patch", band.colour) for band in BANDS]
    title = _("From above, starboard, port and below; then the walls across her")
    return Diagram(title, "", "", (*key, *_views(panels)), to_scale=True, height=2.4)


def _row(finding: Finding) -> list[Cell]:
    def number(value: float | None, unit: str) -> Cell:
        return "–" if value is None else Number(value, figure(value, unit))

    steps = {step.symbol: step.value for step in finding.steps}
    sizes = (
        (steps.get("a"), steps.get("b"))
        if "a" in steps
        else (1000 * steps[each] if each in steps else None for each in "sl")
    )
    return [
        finding.clause,
        f"{finding.subject}: {finding.place}",
        *(number(each, "mm") for each in sizes),
        number(steps.get("h"), ""),
        criterion_word(finding.criterion),
        number(finding.required, finding.unit),
        number(finding.actual, finding.unit),
        finding.unit,
        Toned(finding.status, tone_of(finding)),
    ]


def scantling_chapter(findings: Sequence[Finding]) -> list[Block]:
    placed = [each for each in findings if each.place and each.criterion]
    if not placed:
        return []
    placed.sort(key=lambda each: (clause_order(each.clause), each.title, each.item))
    header = [_("Clause"), _("Subject"), "a, s", "b, l", "h, m", _("Criterion"), _("limit"), _("has"), "", ""]
    widths = (8, 24, 6, 6, 7, 14, 9, 8, 6, 12)
    caption = _("The panel or the span that governs each item in each region. a and b, or s and l, are in mm.")
    panels = banded_panels(placed)
    return [
        Heading(_("Scantlings")),
        *([panel_picture(panels)] if panels else []),
        Paragraph(caption),
        Table(header, [_row(each) for each in governing(placed)], widths),
        Heading(_("Every panel and span"), 2),
        Table(header, [_row(each) for each in placed], widths),
    ]
