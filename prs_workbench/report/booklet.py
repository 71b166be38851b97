"""The stability booklet, with the contents of naval 1.6.11.5 and sailing ships 2.6.2."""

from collections.abc import Callable, Sequence

import numpy as np

from prs_workbench.errors import InputError, PrsError
from prs_workbench.language import _
from prs_workbench.progress import begin
from prs_workbench.rules.assessment import Assessment
from prs_workbench.rules.common.damage.damage_checks import is_wanted
from prs_workbench.rules.common.intact import intact_steps
from prs_workbench.rules.common.intact.limiting_kg import limiting_kg
from prs_workbench.rules.engine.blocks import Block, Cell, Heading, Paragraph, Sheet, Table, Toned, fixed
from prs_workbench.rules.engine.book import Book
from prs_workbench.rules.engine.diagram import Diagram, Trace
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.numbers import amount
from prs_workbench.rules.engine.working import tone_of, working
from prs_workbench.ship.kinds.stability import Condition, IncliningTest
from prs_workbench.ship.ship import Ship
from prs_workbench.stability.buoyancy import body_with
from prs_workbench.stability.cases import Case
from prs_workbench.stability.flooding.rooms import is_subdivided
from prs_workbench.stability.heeling import Heeling
from prs_workbench.stability.loading import light_ship
from prs_workbench.stability.tanks import tanks_of

from .conditions import condition_summary, load_table, own_cases, sounding_table
from .front import with_front
from .hydrostatics import kn_curves
from .particulars import hull_particulars, repair_list, vessel_particulars
from .sheet import hydrostatic_chapter, profile_diagram

_HEELS = [10.0, 20.0, 30.0, 40.0, 50.0, 60.0, 70.0, 80.0, 90.0]


def stability_booklet(assessment: Assessment) -> Sheet:
    ship, books = assessment.ship, [book for book in assessment.books if book.basis]
    if not books:
        raise InputError(_("No rule book of “{label}” has loading conditions.", label=ship.vessel.label))
    chapters: list[tuple[str, Callable[[], list[Block]]]] = [
        (_("The ship"), lambda: identity(assessment)),
        (_("Criteria"), lambda: criteria_table(assessment.findings)),
        (_("Limits in service"), lambda: _limits(assessment)),
        (_("Limiting KG"), lambda: [block for book in books for block in limiting_kg_curve(book, ship)]),
        (_("Loading conditions"), lambda: _conditions(assessment)),
        (_("Any other condition"), lambda: _instructions(assessment)),
        (_("Hydrostatics"), lambda: hydrostatic_chapter(ship)[1:]),
        (_("Cross curves"), lambda: _cross_curves(assessment)),
        (_("Tanks"), lambda: _tanks(ship)),
        (_("Fixed ballast"), lambda: _fixed_ballast(ship)),
        (_("Inclining test"), lambda: _inclining(assessment)),
    ]
    return chaptered(assessment, _("Stability booklet: {vessel}", vessel=ship.vessel.label), chapters)


def chaptered(assessment: Assessment, name: str, chapters: list[tuple[str, Callable[[], list[Block]]]]) -> Sheet:
    blocks: list[Block] = [
        Paragraph(
            _(
                "A ship that meets these criteria can still capsize if she is handled without regard to the weather "
                "and her loading. Her master stays responsible for her safety and for good seamanship."
            )
        )
    ]
    for number, (title, contents) in enumerate(chapters):
        begin(title, number / len(chapters))
        try:
            blocks += [Heading(title), *contents()]
        except PrsError as error:
            blocks += [Heading(title), Paragraph(str(error), "missing")]
    return with_front(assessment, name, blocks)


def identity(assessment: Assessment) -> list[Block]:
    ship, cases = assessment.ship, [case for _name, case in own_cases(assessment)]
    rows: list[list[Cell]] = []
    if cases:
        rows.append([_("Greatest displacement"), amount(max(case.afloat.mass for case in cases), "t")])
        rows.append([_("Greatest draught"), amount(max(case.afloat.draught for case in cases), "m")])
    return [
        Table((), [*rows, *vessel_particulars(ship.vessel), *hull_particulars(ship.hull)], (36, 64)),
        *repair_list(ship.hull),
        profile_diagram(assessment),
        Heading(_("Light ship"), 3),
        load_table(ship, light_ship(ship)),
    ]


def criteria_table(findings: Sequence[Finding]) -> list[Block]:
    """Each in its least favourable condition."""
    worst: dict[tuple[str, str, str], Finding] = {}
    for finding in sorted(findings, key=lambda each: (each.recommendation, each.urgency, _spare(each))):
        if finding.condition and not finding.is_figure:
            worst.setdefault((finding.book, finding.clause, finding.title), finding)
    rows: list[list[Cell]] = [
        [each.clause, each.title, each.condition or "", each.result or each.advice, Toned(each.status, tone_of(each))]
        for _key, each in sorted(worst.items(), key=lambda entry: entry[0])
    ]
    header = (_("Clause"), _("Criterion"), _("Least favourable"), _("Result"), _("Verdict"))
    plots = {each.diagram.title: each.diagram for each in worst.values() if each.diagram}
    return [Table(header, rows, (11, 28, 22, 28, 11)), *plots.values()]


def _spare(finding: Finding) -> float:
    return -np.inf if finding.margin is None else finding.margin


def _limits(assessment: Assessment) -> list[Block]:
    vessel = assessment.ship.vessel
    blocks: list[Block] = [
        Paragraph(_("Keep the corrected KG under the limiting curve, and as few tanks slack as you can.")),
        Paragraph(_("Keep all weathertight doors, hatches and sidescuttles closed at sea: the levers rely on them.")),
        Paragraph(_("No stabiliser or heeling system is allowed for. Follow its maker's instructions.")),
    ]
    if vessel.icing not in ("winter", "polar"):
        blocks.append(Paragraph(_("The ship is not calculated for icing.")))
    if first := assessment.first_flooding:
        blocks.append(Paragraph(_("“{label}” floods first, at {angle:.1f}°.", label=first.label, angle=first.angle)))
    return blocks + [block for book in assessment.books for block in book.tables_for("booklet", assessment.findings)]


def limiting_kg_curve(book: Book, ship: Ship) -> list[Block]:
    limits = limiting_kg(book, ship)
    rows: list[list[Cell]] = [
        [fixed(each.displacement, 1), *(fixed(value, 3) for value in (each.draught, each.kg, each.gm)), each.clause]
        for each in limits
    ]
    masses = [each.displacement for each in limits]
    traces = [Trace(_("highest KG"), masses, np.array([each.kg for each in limits], dtype=float))]
    cases = [case for line in book.conditions(ship) for case in line.cases if case.is_solved]
    traces.append(Trace(_("conditions"), [case.afloat.mass for case in cases], [case.kg for case in cases], "point"))
    blocks: list[Block] = [
        Paragraph(_("{book}: on an even keel, with KG and GM corrected for free surfaces.", book=book.name)),
        Paragraph(
            _("The curve takes free surfaces as a rise of G: a condition above it may pass when checked in full.")
        ),
        Table(("D, t", "T, m", _("highest KG, m"), _("least GM, m"), _("governed by")), rows),
        Diagram(_("Limiting KG"), _("displacement, t"), "KG, m", tuple(traces)),
    ]
    if is_subdivided(ship) and is_wanted(book, ship):
        blocks.insert(1, Paragraph(_("For the damage criteria, the tanks, stores and holds are taken as empty.")))
    if unjudged := dict.fromkeys(clause for each in limits for clause in each.unjudged):
        blocks.append(
            Paragraph(
                _("The curve leaves out {clauses}, which could not be judged.", clauses=", ".join(unjudged)), "missing"
            )
        )
    return blocks


def _conditions(assessment: Assessment) -> list[Block]:
    cases = own_cases(assessment)
    blocks: list[Block] = [condition_summary(cases)]
    for name, case in cases:
        curve = min(case.curves.values(), key=lambda curve: round(curve.highest.lever, 6))
        levers = [
            fixed(lever if heel <= curve.end else None, 3)
            for heel, lever in zip(_HEELS, curve.levers_at(_HEELS), strict=True)
        ]
        blocks += [Heading(name, 2), load_table(assessment.ship, case.afloat.loading)]
        blocks += [Table(["", *(f"{heel:g}°" for heel in _HEELS)], [["GZ, m", *levers]])]
        blocks += [intact_steps.plot(Case(case.afloat, Condition(label=name)), _("Righting levers"), Heeling(curve))]
    return blocks


def _instructions(assessment: Assessment) -> list[Block]:
    steps = (
        _("1. Enter each mass on board with its KG, taking liquids from the tank tables. Add the ice where it forms."),
        _("2. Sum the masses to D, the moments to M, and i·ρ of slack tanks and of the worst pair of each liquid."),
        _("3. The corrected KG is (M + Σ i·ρ)/D. It must not be over the limiting KG at D."),
        _("4. The hydrostatic table gives T and KM at D; GM = KM − KG. The cross curves give GZ = KN − KG·sin φ."),
    )
    header = (_("Weight"), _("mass, t"), "KG, m", _("moment, t·m"), "i·ρ, t·m")
    blocks: list[Block] = [*map(Paragraph, steps), Table(header, [["\u00a0"] * 5] * 12, (40, 15, 15, 15, 15))]
    for name, case in [each for each in own_cases(assessment) if each[1].condition.operational][:1]:
        mass = case.afloat.mass
        figures = mass, case.solid_kg, mass * case.solid_kg, mass * case.afloat.correction
        blocks += [
            Heading(_("Example: {condition}", condition=name), 3),
            Table(header, [[_("Total"), *(fixed(each, 2) for each in figures)]]),
        ]
        blocks += [
            Paragraph(f"KG = ({figures[2]:.2f} + {figures[3]:.2f})/{mass:.2f} = {case.kg:.3f} m; GM = {case.gm:.3f} m.")
        ]
    return blocks


def _cross_curves(assessment: Assessment) -> list[Block]:
    blocks: list[Block] = []
    for book in assessment.books:
        cases = [case for each, case in assessment.conditions() if each is book]
        if cases:
            masses = [case.afloat.mass for case in cases]
            houses = cases[0].afloat.houses
            counted = ", ".join(f"{house.structure.item.label} ({100 * house.share:.0f} %)" for house in houses) or _(
                "none"
            )
            caption = _(
                "{book}: about the baseline on the centreline, at free trim. Houses counted: {houses}.",
                book=book.name,
                houses=counted,
            )
            table = kn_curves(
                assessment.ship.hull,
                list(np.linspace(0.9 * min(masses), max(masses), 8)),
                assessment.ship.vessel.water_density,
                None,
                body_with(assessment.ship, houses),
            )
            blocks += [Paragraph(caption), *table]
    return blocks


def _tanks(ship: Ship) -> list[Block]:
    blocks: list[Block] = []
    for tank in tanks_of(ship):
        try:
            table = sounding_table(ship, tank)
            blocks += [
                Heading(f"{tank.label}: {amount(tank.space.volume, 'm³')}, {amount(tank.density, 't/m³')}", 3),
                table,
            ]
        except PrsError as error:
            blocks += [Heading(tank.label, 3), Paragraph(str(error), "missing")]
    return blocks or [Paragraph(_("none"))]


def _fixed_ballast(ship: Ship) -> list[Block]:
    ballast = light_ship(ship).of("fixed ballast")
    return [load_table(ship, ballast) if ballast.mass else Paragraph(_("none"))]


def _inclining(assessment: Assessment) -> list[Block]:
    tests = {test.name for test in assessment.ship.all(IncliningTest)}
    blocks = [block for finding in assessment.findings if finding.item in tests for block in working(finding)]
    return blocks or [Paragraph(_("No test is entered: the light ship is the designer's estimate."), "missing")]
