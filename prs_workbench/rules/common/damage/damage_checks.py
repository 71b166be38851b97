"""Findings on a damaged ship, which the stability books share. Each is that of the worst flood in one condition."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from prs_workbench.errors import MissingError, PrsError, SolveError
from prs_workbench.geometry.arrays import Floats
from prs_workbench.language import N_, _
from prs_workbench.progress import begin
from prs_workbench.rules.engine.book import Book
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.diagram import Diagram, Trace
from prs_workbench.rules.engine.findings import Finding, Reading, Verdict
from prs_workbench.rules.engine.trials import Criterion, Trial, Worst
from prs_workbench.ship.kinds.subdivision import Compartment
from prs_workbench.ship.ship import Fitting, Ship
from prs_workbench.stability.cases import Case, Cases
from prs_workbench.stability.flooding.damages import labels_of
from prs_workbench.stability.flooding.floods import Flood, Stage
from prs_workbench.stability.flooding.passages import Passage, passages_of
from prs_workbench.stability.flooding.ray_grid import unassigned
from prs_workbench.stability.flooding.rooms import FloodableSpace, rooms_of
from prs_workbench.stability.flooding.zones import main_bulkheads

Row = Mapping[str, float]  # the figures of one flood to one side
Working = Callable[[Trial, Row, Calculation, Criterion], None]


def entered_cases(book: Book, ship: Ship) -> list[Case]:
    """The conditions with a loading of their own."""
    return [case for line in book.conditions(ship) for case in line.cases if case.afloat.condition is line.condition]


def conditions_of(book: Book, ship: Ship) -> list[Case]:
    """Those, and with ice on her each of them that is the least favourable for some criterion."""

    def chosen() -> list[Case]:
        entered = entered_cases(book, ship)
        lines = [line for line in book.conditions(ship) if line.condition.iced and not line.condition.sails]
        iced = {case.afloat.condition: case for line in lines for case in line.cases if case not in entered}
        margins = {}
        for case in (case for case in entered if case.condition in iced):
            with suppress(PrsError):
                trial = trial_of(book, case)
                margins[case.condition] = [trial.margins(criterion).min() for criterion in trial.criteria]
        worst = {list(margins)[k] for k in np.argmin(list(margins.values()), axis=0)} if margins else set()
        return entered + [case for own, case in iced.items() if own in worst and not own.iced]

    return ship.remembered((conditions_of, book), chosen)


def trial_of(book: Book, case: Case) -> Trial:
    ship, standard = case.ship, book.damage
    assert standard is not None

    def tried() -> Trial:
        damages, entered = standard.cases(ship), entered_cases(book, ship)
        done = entered.index(case) if case in entered else len(entered)
        begin(_("Flooding: {condition}", condition=case.afloat.name), done / (len(entered) + 1))
        return Trial(standard, case, damages).settled

    return ship.remembered((Trial, case), tried)


def is_wanted(book: Book, ship: Ship) -> bool:
    """Whether the book asks anything of her when she is damaged, or might once the model is mended."""
    try:
        return book.damage is not None and bool(book.damage.cases(ship))
    except PrsError:
        return True


def per_flooded_condition(
    book: Book, clause: str, title: str, applies: Callable[[Ship], bool] = lambda ship: True
) -> Callable[[Callable[[Case, Calculation], Finding | None]], None]:
    """Registers a check of each condition. While the damages are not known, it gives one finding that says why."""

    def targets(ship: Ship) -> Sequence[Cases | Ship]:
        assert book.damage is not None
        if not (applies(ship) and is_wanted(book, ship)):
            return []
        try:
            book.damage.cases(ship)
        except PrsError:
            return [ship]
        own = conditions_of(book, ship)
        lines = [(line.condition, tuple(case for case in line.cases if case in own)) for line in book.conditions(ship)]
        return [Cases(condition, cases) for condition, cases in lines if cases]

    def register(check: Callable[[Case, Calculation], Finding | None]) -> None:
        @book.clause(clause, title, targets)
        def checked(target: object, calc: Calculation) -> Finding | None:
            assert book.damage is not None
            if isinstance(target, Ship):
                book.damage.cases(target)
            assert isinstance(target, Case)
            if not book.damage.binds(target.condition):
                calc.show(recommendation=True)
                calc.note(_("This condition is not operational, so the criterion does not bind it."))
            return check(target, calc)

    return register


def row_of(trial: Trial, worst: Worst) -> dict[str, float]:
    return {name: float(values[worst.flood, worst.side]) for name, values in trial.study.figures.items()}


def passage_of(trial: Trial, row: Row, name: str) -> Passage | None:
    return trial.study.flooded.passages[int(row[name])] if row[name] >= 0 else None


def stage_of(flood: Flood) -> str:
    if flood.stage is Stage.PASSING:
        return _("{share:.0f} % of the way", share=100 * flood.progress)
    return _("before the water spreads") if flood.stage is Stage.BEFORE else _("in the end")


def description(trial: Trial, worst: Worst) -> str:
    flood = trial.study.floods[worst.flood]
    text = _(
        "Case {case}, {stage}; flooded: {spaces}.",
        case=worst.case.label,
        stage=stage_of(flood),
        spaces=", ".join([*labels_of(flood.rooms), *sorted(house.structure.item.label for house in flood.houses)]),
    )
    if dry := worst.case.rooms - flood.rooms:
        text += " " + _("At a permeability of 0: {spaces}.", spaces=", ".join(labels_of(dry)))
    return text


def loss_of(trial: Trial, worst: Worst) -> str:
    """How she is lost, or why a criterion has no figure."""
    figures, names = trial.study.figures, {"case": worst.case.label, "spaces": ", ".join(worst.case.spaces)}
    if np.isinf(figures["reach"][worst.flood]).any():
        return _("She sinks in case {case} ({spaces}).", **names)
    if np.isinf(figures["rest"][worst.flood]).any():
        return _("She capsizes in case {case} ({spaces}).", **names)
    return _("In case {case} ({spaces}) the wind capsizes or floods her.", **names)


def concluded(trial: Trial, worst: Worst, finding: Finding) -> Finding:
    """No verdict stands on a permeability that is only supposed, or on a search that found no answer."""
    supposed = trial.supposed(worst.flood)
    if finding.verdict is Verdict.PASS:
        supposed = [room for room in rooms_of(trial.case.ship) if trial.permeability(room) is None]
    elif trial.is_unsettled(worst.flood):
        raise SolveError(_("No trim was found at some heel in case {case}.", case=worst.case.label))
    if not supposed:
        return finding
    advice = _("0.95 is only supposed for “{label}”: see its permeability's own finding.", label=labels_of(supposed)[0])
    return replace(finding, verdict=Verdict.MISSING, advice=f"{finding.advice} {advice}".strip())


def is_sure_only(trial: Trial, calc: Calculation, extent: Reading | None) -> bool:
    """Whether the damages that only one reading of their extent requires are left out."""
    doubtful = {case.reading for case in trial.study.cases} - {""}
    return bool(extent and doubtful and calc.reading(extent) not in doubtful)


def judge_afloat(trial: Trial, calc: Calculation, extent: Reading | None = None) -> Finding:
    calc.needs(_("cases lost"), 0, "", "≤")
    sure, study = is_sure_only(trial, calc, extent), trial.study
    cases = [(case, own) for case, own in zip(study.cases, study.members, strict=True) if not (sure and case.reading)]
    calc.given("n", _("damage cases"), len(cases))
    is_final = np.array([flood.stage is not Stage.PASSING for flood in study.floods], dtype=bool)
    is_lost = np.isinf(study.figures["rest"]).any(axis=1) & is_final
    lost = [Worst(case, own[int(np.argmax(is_lost[own]))], 0, -np.inf) for case, own in cases if is_lost[own].any()]
    finding = calc.judge(len(lost))
    if not lost and unassigned(trial.case.ship)[0]:
        return replace(
            finding, verdict=Verdict.MISSING, advice=_("Part of the hull is in no space, and is not flooded.")
        )
    if not lost:
        return concluded(trial, Worst(cases[0][0], 0, 0, 0.0), finding)
    first = min(lost, key=lambda worst: (bool(trial.supposed(worst.flood)), len(worst.case.rooms)))
    return concluded(trial, first, replace(finding, advice=loss_of(trial, first)))


def judge_worst(
    trial: Trial, calc: Calculation, criterion: Criterion, working: Working, remedy: str, extent: Reading | None = None
) -> Finding | None:
    worst = trial.worst(criterion, is_sure_only(trial, calc, extent))
    if worst is None:
        return None
    row, quantity = row_of(trial, worst), _(criterion.quantity)
    if worst.margin == np.inf:
        return concluded(trial, worst, _nothing_to_judge(trial, calc))
    calc.note(description(trial, worst))
    if unassigned(trial.case.ship)[0]:
        calc.note(_("Part of the hull is in no space, and is not flooded."))
    if np.isfinite(required := trial.required(criterion)[worst.flood, worst.side]):
        calc.needs(quantity, required, criterion.unit, criterion.relation)
    if np.isfinite(row["reach"]):
        calc.show(diagram=curve_diagram(trial, worst))
    if worst.margin == -np.inf:
        return concluded(trial, worst, calc.conclude(Verdict.FAIL, advice=loss_of(trial, worst)))
    calc.note(_("Heeled to port.") if worst.side else _("Heeled to starboard."))
    calc.given("D", _("displacement before the damage"), trial.case.afloat.mass, "t")
    calc.given("Dd", _("less the liquid lost, and with any water that is carried"), row["mass"], "t")
    calc.given("Td", _("draught amidships"), row["draught"], "m")
    calc.given("θ", _("trim by the bow"), row["trim"], "°")
    calc.given("ΦD", _("angle of rest"), row["rest"], "°")
    working(trial, row, calc, criterion)
    finding = calc.judge(row[criterion.actual], remedy)
    if criterion.actual == "clearance" and (passage := passage_of(trial, row, "lowest")) and passage.part:
        finding = replace(finding, source=passage.part.source, piece=passage.part.piece)
    return concluded(trial, worst, finding)


def _nothing_to_judge(trial: Trial, calc: Calculation) -> Finding:
    if not passages_of(trial.case.ship):
        raise MissingError(_("Mark the ship's doors, hatches, ventilators, air pipes and other openings."))
    calc.note(_("No marked opening can let water into a space that is whole."))
    return calc.conclude(Verdict.PASS)


def note_lowest(trial: Trial, row: Row, calc: Calculation, criterion: Criterion) -> None:
    if passage := passage_of(trial, row, "lowest"):
        calc.given("h", _("“{label}” over the water", label=passage.label), row["clearance"], "m")


def note_flooding(trial: Trial, row: Row, calc: Calculation) -> None:
    if passage := passage_of(trial, row, "floods_by"):
        calc.given("Φf", _("“{label}” floods", label=passage.label), row["flooding"], "°")


def curve_diagram(trial: Trial, worst: Worst) -> Diagram:
    def drawn() -> Diagram:
        trial.study.refine([worst.flood])
        outcome, row = trial.study.exactly([worst.flood]), row_of(trial, worst)
        curves, rest = outcome.curves, row["rest"] if np.isfinite(row["rest"]) else 0.0
        shown = (curves.angles >= min(0.0, rest) - 15) & (curves.angles <= min(row["reach"], row["flooding"]))
        angles, levers = curves.angles[shown], curves.levers[worst.side, shown]
        traces = [Trace("GZ", angles, levers)]
        arms: Floats = np.nan_to_num(row.get("arm", 0.0)) * np.cos(np.radians(angles)) ** 2
        if arms.any():
            traces.append(Trace(_("heeling arm"), angles, arms))
        start, end = row.get("steady", row["rest"]), row.get("area_end", np.nan)
        if (span := (start <= angles) & (angles <= end)).any():
            outline = np.append(levers[span], arms[span][::-1])
            traces.insert(0, Trace(_("reserve"), np.append(angles[span], angles[span][::-1]), outline, "reserve"))
        ends = [min(0.0, levers.min(initial=0.0)), levers.max(initial=0.0)]
        for name, angle in (("ΦD", row["rest"]), ("Φf", row["flooding"])):
            traces += [Trace(f"{name} = {angle:.1f}°", [angle] * 2, ends, "limit")] if np.isfinite(angle) else []
        side = _("to port") if worst.side else _("to starboard")
        title = f"{worst.case.label}, {trial.case.afloat.name}, {stage_of(trial.study.floods[worst.flood])}, {side}"
        return Diagram(title, _("heel, °"), "m", tuple(traces))

    return trial.case.ship.remembered((trial, *worst[:3]), drawn)


def judge_subdivision(ship: Ship, calc: Calculation) -> Finding:
    calc.needs(_("volume in no space"), 0, "m³", "≤")
    rooms, (volume, lines) = rooms_of(ship), unassigned(ship)
    calc.given("V", _("of the hull"), ship.hull.mesh.volume, "m³")
    calc.given(
        "Vs",
        _("of its {count} compartments and tanks", count=len(rooms)),
        sum(room.solid.volume for room in rooms),
        "m³",
    )
    for number, bulkhead in enumerate(main_bulkheads(ship), start=1):
        calc.given(f"x{number}", _("main bulkhead"), bulkhead.x * ship.hull.frame.signs[0], "m")
    finding = calc.judge(volume, _("It is taken as never flooding: give it to a Compartment."))
    return replace(finding, verdict=Verdict.MISSING, lines=ship.hull.frame.to_model(lines)) if volume else finding


def compartments_in_use(ship: Ship) -> list[Fitting[Compartment]]:
    """One for each item, whose spaces share a permeability."""
    return [Fitting(ship, item, None) for item in ship.all(Compartment)]


def rooms_with(compartment: Fitting[Compartment]) -> list[FloodableSpace]:
    """None while the subdivision has a fault, which has its own finding."""
    try:
        return [room for room in rooms_of(compartment.ship) if room.item is compartment.item]
    except PrsError:
        return []


def judge_permeability(item: Compartment, calc: Calculation, standard: float | None, table: str) -> Finding:
    """`standard` is the table's value for its use."""
    if item.permeability is None and standard is None:
        if item.use is None:
            raise MissingError(_("Choose Use on “{label}”, or enter its Permeability.", label=item.label))
        raise MissingError(
            _("The table has no value for this use: enter the Permeability of “{label}”.", label=item.label)
        )
    if standard is not None:
        calc.given("μ" if item.permeability is None else "μ_table", f"{table}: {item.use}", standard)
    if item.permeability is None or item.permeability == standard:
        return calc.state("μ", standard or 0.0, "")
    calc.given("μ", _("entered"), item.permeability)
    advice = _("Record that PRS agrees to it, or choose a Use for which the table gives it.")
    return calc.conclude(Verdict.REFER, quantity="μ", actual=item.permeability, advice=advice)


SUBDIVISION = N_("The hull is divided into watertight spaces")
