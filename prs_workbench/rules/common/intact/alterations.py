"""When an inclining test is due, and when it may be waived; the stability books differ only in their figures."""

from dataclasses import replace

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.engine.book import Book
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.stability import Alteration, IncliningTest, IncliningWaiver
from prs_workbench.ship.ship import Fitting, Ship, require_sound
from prs_workbench.stability.cases import Cases

from .intact_steps import light_ship_mass_and_kg

_MOST_LISTED = 12  # criteria, in the notes of a waiver


def judge_mass_exchanged(change: Fitting[Alteration], calc: Calculation, per_cent: float) -> Finding:
    """Limits the sum of the masses that are added and removed, in per cent of the earlier light ship."""
    require_sound(change.item)
    calc.needs(_("mass exchanged"), per_cent, "%", "≤")
    added, removed, earlier = _masses(change, calc)
    exchanged = calc.step("x", "100·(m_a + m_r)/D_e", 100 * (added + removed) / earlier, "%")
    return _judge_unless_inclined(change.ship, calc, exchanged)


def judge_change_of_mass(change: Fitting[Alteration], calc: Calculation, per_cent: float) -> Finding:
    """Limits the change of the light ship's mass, in per cent of the earlier light ship."""
    require_sound(change.item)
    calc.needs(_("change of mass"), per_cent, "%", "≤")
    added, removed, earlier = _masses(change, calc)
    difference = calc.step("x", "100·|m_a − m_r|/D_e", 100 * abs(added - removed) / earlier, "%")
    return _judge_unless_inclined(change.ship, calc, difference)


def judge_rise_of_g(change: Fitting[Alteration], calc: Calculation, metres: float, share: float) -> Finding:
    """Limits the rise of the light ship's G to so many metres, or to a share of the earlier KG if that is less."""
    require_sound(change.item)
    earlier = calc.given("KG_e", _("entered"), change.item.entered("earlier_kg"), "m")
    limit = calc.step("x_max", f"min({metres:g}, {share:g}·KG_e)", min(metres, share * earlier), "m")
    calc.needs(_("rise of G"), limit, "m", "≤")
    _mass, kg = light_ship_mass_and_kg(change.ship, calc)
    return _judge_unless_inclined(change.ship, calc, calc.step("x", "KG_0 − KG_e", kg - earlier, "m"))


def _masses(change: Fitting[Alteration], calc: Calculation) -> tuple[float, float, float]:
    """The mass that is added, the mass that is removed, and the earlier light ship, in tonnes."""
    added = calc.given("m_a", _("added"), change.item.entered("added"), "t")
    removed = calc.given("m_r", _("removed"), change.item.entered("removed"), "t")
    light, _kg = light_ship_mass_and_kg(change.ship, calc)
    earlier = calc.step("D_e", "D0 − m_a + m_r", light - added + removed, "t")
    if earlier <= 0:
        raise MissingError(Lack.entry(change.item, "added", N_("“{label}” adds more than the light ship weighs.")))
    return added, removed, earlier


def _judge_unless_inclined(ship: Ship, calc: Calculation, actual: float) -> Finding:
    """An alteration over the limit is no failure. It only makes an inclining test due."""
    finding = calc.judge(actual)
    if finding.verdict is Verdict.PASS:
        return finding
    if not ship.all(IncliningTest):
        return finding.lacking(Lack.mark(IncliningTest, N_("An inclining test is due: add its {kind}.")))
    calc.note(_("An inclining test is due, and is entered."))
    return replace(calc.state(finding.quantity, actual, finding.unit), required=None)


def has_waiver(ship: Ship) -> bool:
    return bool(ship.all(IncliningWaiver))


def judge_waiver(book: Book, ship: Ship, calc: Calculation, rise: float) -> Finding:
    """Tries all the book's criteria again, with the light ship's KG raised by the share `rise`."""
    calc.needs(_("criteria broken"), 0, "", "≤")
    mass, height = light_ship_mass_and_kg(ship, calc)
    moment = calc.step("ΔM", f"{rise:g}·KG_0·D0", rise * height * mass, "t·m")
    raised = [
        Cases(each.condition, tuple(case.raised(moment / case.afloat.mass) for case in each.cases))
        for each in book.conditions(ship)
    ]
    findings = list(book.criteria_findings(ship, raised))
    broken, waiting = [each for each in findings if each.fails], [each for each in findings if each.is_open]
    for each in (broken or waiting)[:_MOST_LISTED]:
        calc.note(f"{each.clause}, {each.condition}: {each.result or each.advice}.")
    finding = calc.judge(len(broken), _("Incline the ship, or lower her centre of gravity."))
    if broken or not waiting:
        return finding
    verdict = min((each.verdict for each in waiting), key=lambda verdict: verdict.rank)
    return replace(finding, verdict=verdict, advice=_("Some criteria are still open with G raised."))
