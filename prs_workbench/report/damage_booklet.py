"""The damage booklet, with the contents of naval 3.2.4.1."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

import numpy as np

from prs_workbench.errors import InputError, PrsError
from prs_workbench.geometry.silhouette import outlines, silhouette
from prs_workbench.language import _
from prs_workbench.rules.assessment import Assessment
from prs_workbench.rules.common.damage import damage_checks
from prs_workbench.rules.common.damage.grid import DamageGrid, Pair, floodable_curve, grid_of
from prs_workbench.rules.engine.blocks import Block, Cell, Heading, Number, Paragraph, Sheet, Table, Toned, fixed
from prs_workbench.rules.engine.diagram import Diagram, Trace
from prs_workbench.rules.engine.findings import verdict_word
from prs_workbench.rules.engine.working import working
from prs_workbench.ship.ship import Ship
from prs_workbench.stability.flooding.cross_flooding import equalisations
from prs_workbench.stability.flooding.damages import labels_of
from prs_workbench.stability.flooding.passages import conduits_of, passages_of
from prs_workbench.stability.flooding.rooms import rooms_of
from prs_workbench.stability.flooding.zones import main_bulkheads, zones_of, zones_with

from .booklet import chaptered, criteria_table, identity, limiting_kg_curve
from .conditions import condition_summary

_WORST_CASES = 10


def damage_booklet(assessment: Assessment) -> Sheet:
    ship = assessment.ship
    books = [book for book in assessment.books if damage_checks.is_wanted(book, ship)]
    if not books:
        raise InputError(_("No rule book of “{label}” has damage criteria for her.", label=ship.vessel.label))

    def by_book(contents: Callable[[DamageGrid], list[Block]]) -> list[Block]:
        return [
            block
            for book in books
            for block in [Heading(_(book.title), 2)][: len(books) > 1] + contents(grid_of(book, ship))
        ]

    chapters: list[tuple[str, Callable[[], list[Block]]]] = [
        (_("Worst cases"), partial(by_book, _worst_cases)),
        (_("Criteria"), partial(by_book, partial(_criteria, assessment))),
        (_("The ship"), lambda: identity(assessment)),
        (_("Subdivision"), lambda: [*_plan(ship), *by_book(partial(_spaces, ship))]),
        (_("Limiting KG"), lambda: [block for book in books for block in limiting_kg_curve(book, ship)]),
        (_("Loading conditions"), partial(by_book, _loading)),
        (_("Results"), partial(by_book, _results)),
        (_("Margins"), partial(by_book, _margins)),
        (_("Righting levers"), partial(by_book, _curves)),
        (_("Floodable length"), lambda: floodable_length(ship)),
        (_("Openings and ducts"), lambda: _openings(assessment)),
        (_("After a damage"), partial(by_book, _instructions)),
    ]
    return chaptered(assessment, _("Damage booklet: {vessel}", vessel=ship.vessel.label), chapters)


def verdict_cell(pair: Pair) -> Toned:
    word = verdict_word(pair.cell.verdict)
    return Toned(word, pair.cell.verdict.value) if pair.binds else Toned(_("{verdict} (advised)", verdict=word), "")


def margin_text(pair: Pair) -> str:
    if pair.cell.share == -np.inf:
        return _("lost")
    return f"{np.floor(100 * min(pair.cell.share, 9.99)):+.0f} %"


def _worst_cases(grid: DamageGrid) -> list[Block]:
    worst = [pair.exactly() for pair in grid.worst_by_case[:_WORST_CASES]]
    rows: list[list[Cell]] = [
        [
            verdict_cell(pair),
            f"{pair.case.label}: {', '.join(pair.case.spaces)}",
            pair.condition,
            pair.cell.criterion.clause,
            pair.result,
        ]
        for pair in worst
    ]
    blocks: list[Block] = [
        Paragraph(f"{case.afloat.name}: {trial}", "missing")
        for case, trial in zip(grid.conditions, grid.trials, strict=True)
        if isinstance(trial, PrsError)
    ]
    count = _("{cases} damages in {conditions} conditions", cases=len(grid.cases), conditions=len(grid.conditions))
    header = (_("Verdict"), _("Case"), _("Condition"), _("Clause"), _("Result"))
    return [*blocks, Paragraph(count), Table(header, rows, (10, 36, 20, 9, 25)), *_plots(worst[:2])]


def _plots(pairs: list[Pair]) -> list[Block]:
    return [
        block
        for pair in pairs
        if np.isfinite(pair.trial.study.figures["reach"][pair.cell.worst.flood]).all()
        for block in (
            Heading(damage_checks.description(pair.trial, pair.cell.worst), 3),
            damage_checks.curve_diagram(pair.trial, pair.cell.worst),
        )
    ]


def _criteria(assessment: Assessment, grid: DamageGrid) -> list[Block]:
    assert grid.book.damage is not None
    chapter = grid.book.damage.criteria[0].clause[:2]
    own = [each for each in assessment.findings if each.book == grid.book.name and each.clause.startswith(chapter)]
    whole = [each for each in own if each.steps and not each.condition and each.item == assessment.ship.vessel.name]
    return [criteria_table(own)[0], *(block for each in whole for block in working(each))]


def _plan(ship: Ship) -> list[Block]:
    views: list[Block] = []
    for title, view in ((_("Profile"), (0, 2)), (_("Plan"), (0, 1))):
        signs, traces = ship.hull.frame.signs[list(view)], []
        for room in rooms_of(ship):
            rings = outlines(
                ship.hull.remembered((view, room.gross.fingerprint), partial(silhouette, [room.gross], view))
            )
            traces += [Trace.along(_("Tanks"), ring * signs, "area") for ring in rings if room.tank]
            traces += [Trace.along("", ring * signs, "outline") for ring in rings]
        views.append(Diagram(title, "m", "m", tuple(traces), to_scale=True))
    return views


def _spaces(ship: Ship, grid: DamageGrid) -> list[Block]:
    assert grid.book.damage is not None
    rows: list[list[Cell]] = []
    for room in sorted(rooms_of(ship), key=lambda room: bool(room.tank)):
        found = [grid.book.damage.permeability(room, case) for case in grid.conditions if case.afloat.is_afloat]
        values = {value for each in found if each for value in (each.value, *[0.0] * each.may_stay_dry)}
        zones = zones_with(ship, room)
        rows.append(
            [
                room.label,
                ", ".join(str(zone + 1) for zone in zones),
                *(fixed(x, 2) for x in room.gross.bounds[:, 0] * ship.hull.frame.signs[0]),
                fixed(room.solid.volume, 1),
                " / ".join(f"{value:.3g}" for value in sorted(values)) or _("not entered"),
            ]
        )
    header = (_("Space"), _("Zone"), _("from, m"), _("to, m"), "V, m³", _("Permeability"))
    return [Table(header, rows, (36, 10, 12, 12, 12, 18))]


def _loading(grid: DamageGrid) -> list[Block]:
    advice = _(
        "Load and ballast her within these conditions, or under the limiting KG on an even keel. "
        "Use up the tanks of a side pair together, and keep as few tanks slack as you can."
    )
    return [
        Paragraph(advice),
        condition_summary([(case.afloat.name, case) for case in grid.conditions if case.is_solved]),
    ]


def _results(grid: DamageGrid) -> list[Block]:
    rows: list[list[Cell]] = []
    for pair in grid.worst_by_case:
        study, afloat = pair.trial.study, pair.trial.case.afloat
        first = study.members[study.cases.index(pair.case)][0]
        for flood in dict.fromkeys((first, pair.cell.final)):
            centre = study.flooded.centre_of(study.floods[flood]) - afloat.ship.hull.keel_point
            stage = "" if first == pair.cell.final else f" ({damage_checks.stage_of(study.floods[flood])})"
            rows.append(
                [
                    f"{pair.case.label}{stage}: {', '.join(labels_of(study.floods[flood].rooms))}",
                    pair.condition,
                    fixed(afloat.draught, 2),
                    *(
                        fixed(pair.figure(name, flood), places)
                        for name, places in (("draught", 2), ("heel", 1), ("trim", 1))
                    ),
                    *(fixed(value, 2) for value in (centre[1], centre[2], pair.figure("gm", flood))),
                    verdict_cell(pair),
                ]
            )
    caption = _(
        "Each damage in its least favourable condition, worst first. T0 and T are the draughts before and after it. "
        "Heel is to starboard and trim by the bow; TCG and KG are without the liquid that is lost."
    )
    header = (_("Case"), _("Condition"), "T0, m", "T, m", _("heel, °"), _("trim, °"), "TCG, m", "KG, m", "GM, m", "")
    return [Paragraph(caption), Table(header, rows, (28, 16, *[7] * 7, 7))]


def _margins(grid: DamageGrid) -> list[Block]:
    def shown(pair: Pair) -> Cell:
        if pair.cell.verdict == "pass":
            return Number(100 * pair.cell.share, margin_text(pair).strip("+ %")) if pair.cell.share < np.inf else "–"
        return Toned(margin_text(pair), verdict_cell(pair).tone)

    rows = [
        [case.label, *(shown(column[number]) if column else "–" for column in grid.columns)]
        for number, case in enumerate(grid.cases)
    ]
    key = "; ".join(f"({number}) {case.afloat.name}" for number, case in enumerate(grid.conditions, start=1))
    header = [_("Case"), *(f"({number + 1})" for number in range(len(grid.conditions)))]
    return [Paragraph(f"{_('The least margin, in per cent of its limit.')} {key}."), Table(header, rows)]


def _curves(grid: DamageGrid) -> list[Block]:
    """The worst case of each compartment or group of them."""
    groups: dict[object, Pair] = {}
    for pair in grid.worst_by_case:
        groups.setdefault(frozenset(room for room in pair.case.rooms if not room.tank), pair)
    return _plots([pair.exactly() for pair in sorted(groups.values(), key=lambda pair: grid.cases.index(pair.case))])


def floodable_length(ship: Ship) -> list[Block]:
    (stern, bow), sign = ship.hull.mesh.bounds[:, 0], ship.hull.frame.signs[0]
    centres = np.linspace(stern, bow, 81)
    curves = {value: floodable_curve(ship, value, centres) for value in (0.6, 0.85, 0.95)}
    traces = [Trace(f"μ = {value:g}", centres * sign, lengths) for value, lengths in curves.items()]
    stations = [centres[0], *(bulkhead.x for bulkhead in main_bulkheads(ship)), centres[-1]]
    for count in (1, 2) if len(zones_of(ship)) > 1 else ():
        for aft, forward in pairwise(stations) if count == 1 else zip(stations, stations[2:], strict=False):
            corners = np.array([aft, (aft + forward) / 2, forward]) * sign
            traces.append(Trace(_("one and two compartments"), corners, [0, forward - aft, 0], "outline"))
    caption = _(
        "Upright from the design draught, to a margin line 75 mm under the bulkhead deck. "
        "It is a guide to placing bulkheads, and no criterion."
    )
    rows = [[fixed(centres[k] * sign, 2), *(fixed(each[k], 2) for each in curves.values())] for k in range(4, 80, 4)]
    return [
        Paragraph(caption),
        Diagram(_("Floodable length"), _("centre, m"), "m", tuple(traces)),
        Table([_("centre, m"), *(f"μ = {value:g}" for value in curves)], rows),
    ]


def _openings(assessment: Assessment) -> list[Block]:
    ship = assessment.ship
    rows: list[list[Cell]] = [
        [
            passage.label,
            passage.closure,
            ", ".join(labels_of(passage.rooms)),
            *(fixed(value, 2) for value in ship.hull.frame.to_model(passage.points[np.argmin(passage.points[:, 2])])),
        ]
        for passage in passages_of(ship)
    ]
    rows += [
        [
            duct.part.label,
            _("Cross-flooding") if duct.item.cross_flooding else _("Duct"),
            ", ".join(labels_of(duct.ends)),
            *(fixed(value, 2) for value in ship.hull.frame.to_model(duct.part.mesh.middle)),
        ]
        for duct in conduits_of(ship)
    ]
    blocks: list[Block] = [
        Table((_("Opening"), _("Closure"), _("Serves"), "x, m", "y, m", "z, m"), rows, (26, 16, 28, 10, 10, 10))
    ]
    lines: list[list[Cell]] = [
        [
            each.subject,
            *(fixed(step.value, 2) for name in ("zS", "zV", "zP") for step in each.steps if step.symbol == name),
        ]
        for each in assessment.findings
        if each.lines is not None and each.is_figure
    ]
    if lines:
        header = (_("V-line"), _("at the starboard side"), _("on the centreline"), _("at the port side"))
        blocks += [
            Paragraph(_("Every closure under these heights over the baseline is watertight.")),
            Table(header, lines),
        ]
    return blocks


def _instructions(grid: DamageGrid) -> list[Block]:
    steps = (
        _("1. At sea, keep every watertight door, hatch and valve shut that need not be open: the results rely on it."),
        _("2. After a damage, shut all the others, first those under the V-lines, and sound the spaces around it."),
        _("3. Find the flooded spaces among the results. More heel or draught than there means that it spreads."),
        _("4. Let the cross-flooding finish before you move any liquid. If she lolls, add weight low down first."),
        _("5. Shore the bulkheads that bound the flood, pump what can be pumped, and ease her motion in the sea."),
    )
    slowest: dict[object, list[Cell]] = {}
    for trial in (each for each in grid.trials if not isinstance(each, PrsError)):
        for each in sorted(equalisations(trial.study), key=lambda each: each.seconds):
            names, earlier = ", ".join(duct.part.label for duct in each.ducts), slowest.get(each.rooms)
            if not earlier or (isinstance(earlier[2], Number) and earlier[2].value < each.seconds / 60):
                slowest[each.rooms] = [names, ", ".join(labels_of(each.rooms)), fixed(each.seconds / 60, 1)]
    header = (_("Cross-flooding"), _("Space"), _("longest time, min"))
    return [*map(Paragraph, steps), *([Table(header, list(slowest.values()))] if slowest else [])]
