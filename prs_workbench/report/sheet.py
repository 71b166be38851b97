"""The contents of the calculation sheet."""

from collections import Counter
from datetime import date

import numpy as np
import shapely

from .. import __version__
from ..errors import PrsError
from ..geometry.silhouette import outlines, silhouette
from ..language import _
from ..rules.assessment import Assessment
from ..rules.diagram import Diagram, Trace
from ..rules.findings import verdict_word
from ..ship.ship import Ship
from ..ship.stability_kinds import Tank, Weight
from ..stability.hydrostatics import hydrostatics
from ..stability.levers import heeled
from ..stability.loading import entered_loading
from .blocks import Block, Cell, Heading, Paragraph, Sheet, Table, Toned
from .conditions import condition_tables, load_table
from .hydrostatics import draught_range, hydrostatic_diagram, hydrostatic_table, lever_curve
from .particulars import hull_particulars, repair_list, vessel_particulars
from .scantlings import governing, scantling_chapter
from .working import tone_of, working


def calculation_sheet(assessment: Assessment) -> Sheet:
    ship = assessment.ship
    books: list[list[Cell]] = [[book.name, f"{_(book.title)}, {_(book.edition)}"] for book in assessment.books]
    blocks: list[Block] = [
        Paragraph(verdict_line(assessment), assessment.verdict),
        Paragraph(_("This is the designer's own calculation. It is not an approval by Polski Rejestr Statków.")),
        Heading(_("Particulars")),
        Table((), books + vessel_particulars(ship.vessel) + hull_particulars(ship.hull), (36, 64)),
        *repair_list(ship.hull),
        profile_diagram(assessment),
        Heading(_("Summary")),
        summary(assessment),
        *scantling_chapter(assessment.findings),
        Heading(_("Working")),
        *_workings(assessment),
        *(condition_tables(assessment) or _loading(ship)),
        *hydrostatic_chapter(ship),
    ]
    return Sheet(_("Calculation sheet: {vessel}", vessel=ship.vessel.label), footer(), blocks)


def footer() -> str:
    return _("PRS workbench {version}, {date}", version=__version__, date=date.today().isoformat())


def verdict_line(assessment: Assessment) -> str:
    counts = Counter(finding.status for finding in assessment.findings)
    tally = ", ".join(f"{status} {count}" for status, count in counts.items())
    return f"{assessment.ship.vessel.label}: {verdict_word(assessment.verdict).upper()} ({tally})"


def summary(assessment: Assessment) -> Table:
    several = len(assessment.books) > 1
    rows: list[list[Cell]] = [
        [
            Toned(finding.status, tone_of(finding)),
            f"{finding.book} {finding.clause}" if several else finding.clause,
            finding.about,
            finding.result or finding.title,
        ]
        for finding in governing(assessment.findings)
    ]
    return Table((_("Verdict"), _("Clause"), _("Subject"), _("Result")), rows, (15, 12, 31, 42))


def _workings(assessment: Assessment) -> list[Block]:
    blocks: list[Block] = []
    for name in dict.fromkeys(finding.book for finding in assessment.findings):
        drawn: set[str] = set()
        blocks += [Heading(_(book.title), 2) for book in assessment.books if book.name == name]
        for finding in governing(assessment.findings):
            if finding.book == name:
                blocks += working(finding)
                if finding.diagram and finding.diagram.title not in drawn:
                    drawn.add(finding.diagram.title)
                    blocks.append(finding.diagram)
    return blocks


def profile_diagram(assessment: Assessment) -> Diagram:
    ship = assessment.ship
    failing = {(finding.source, finding.piece) for finding in assessment.findings if finding.fails}
    signs = ship.hull.frame.signs[[0, 2]]
    traces = [Trace.along("", ring * signs, "outline") for ring in outlines(ship.hull.profile)]
    for item in ship.items:
        for part in () if isinstance(item, Weight | Tank) else item.parts:
            shadow = silhouette([part.mesh])
            if (part.source, part.piece) in failing:
                shadow = shadow or shapely.box(*part.mesh.bounds[:, [0, 2]].ravel()).buffer(0.01)
                traces += [Trace.along(_("fails"), ring * signs, "fault") for ring in outlines(shadow)]
            else:
                traces += [Trace.along("", ring * signs, "outline") for ring in outlines(shadow)]
    if ship.vessel.design_draught is not None:
        level = [ship.design_waterline * signs[1]] * 2
        traces.append(Trace(_("design waterline"), ship.hull.mesh.bounds[:, 0] * signs[0], level, "limit"))
    return Diagram(_("Profile"), "m", "m", tuple(traces), to_scale=True)


def _loading(ship: Ship) -> list[Block]:
    if not ship.all(Weight):
        return []
    blocks: list[Block] = [Heading(_("Weights"))]
    try:
        loading = entered_loading(ship)
        blocks.append(load_table(ship, loading))
        floating = heeled(ship.hull, loading.mass, loading.centre, np.arange(0, 181, 2), ship.vessel.water_density)
    except PrsError as error:
        return [*blocks, Paragraph(str(error), "missing")]
    caption = _("Righting levers of the closed hull with these weights, to starboard at free trim, with no flooding.")
    return [*blocks, Paragraph(caption), lever_curve(floating)[1]]


def hydrostatic_chapter(ship: Ship) -> list[Block]:
    hull, density = ship.hull, ship.vessel.water_density
    try:
        rows = [hydrostatics(hull, draught, density) for draught in draught_range(hull, 7)]
        curves = [hydrostatics(hull, draught, density) for draught in draught_range(hull, 24)]
    except PrsError as error:
        return [Heading(_("Hydrostatics")), Paragraph(str(error), "missing")]
    if not rows:
        return []
    caption = _("On an even keel. Centres are model coordinates; draught, KB and KM are from the baseline.")
    return [Heading(_("Hydrostatics")), Paragraph(caption), hydrostatic_table(hull, rows), hydrostatic_diagram(curves)]
