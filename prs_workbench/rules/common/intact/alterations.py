"""When an inclining test is due, and when it may be waived; the stability books differ only in their figures."""

from collections.abc import Callable
from dataclasses import replace

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.engine.book import Book
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import the_ship
from prs_workbench.ship.kinds.stability import Alteration, IncliningTest, IncliningWaiver
from prs_workbench.ship.ship import Fitting, Ship, require_sound
from prs_workbench.stability.cases import Cases

from .intact_steps import light_ship_kg


def register_alteration(book: Book, clause: str, greatest_change: float) -> None:
    """`greatest_change` is that of the light ship's mass, in per cent."""

    def exchanged(ship: Ship, change: Alteration, calc: Calculation) -> float:
        calc.needs(_("mass exchanged"), 6, "%", "≤")
        added, removed, earlier = masses(ship, change, calc)
        return calc.step("x", "100·(m_a + m_r)/D_e", 100 * (added + removed) / earlier, "%")

    def changed(ship: Ship, change: Alteration, calc: Calculation) -> float:
        calc.needs(_("change of mass"), greatest_change, "%", "≤")
        added, removed, earlier = masses(ship, change, calc)
        return calc.step("x", "100·|m_a − m_r|/D_e", 100 * abs(added - removed) / earlier, "%")

    def risen(ship: Ship, change: Alteration, calc: Calculation) -> float:
        earlier = calc.given("KG_e", _("entered"), change.entered("earlier_kg"), "m")
        calc.needs(_("rise of G"), calc.step("x_max", "min(0.04, 0.02·KG_e)", min(0.04, 0.02 * earlier), "m"), "m", "≤")
        return calc.step("x", "KG_0 − KG_e", light_ship_kg(ship, calc)[1] - earlier, "m")

    def masses(ship: Ship, change: Alteration, calc: Calculation) -> tuple[float, float, float]:
        added = calc.given("m_a", _("added"), change.entered("added"), "t")
        removed = calc.given("m_r", _("removed"), change.entered("removed"), "t")
        earlier = calc.step("D_e", "D0 − m_a + m_r", light_ship_kg(ship, calc)[0] - added + removed, "t")
        if earlier <= 0:
            raise MissingError(_("“{label}” adds more than the light ship weighs.", label=change.label))
        return added, removed, earlier

    def register(number: int, title: str, measure: Callable[[Ship, Alteration, Calculation], float]) -> None:
        @book.clause(f"{clause}.{number}", title, lambda ship: ship.fittings(Alteration))
        def check(change: Fitting[Alteration], calc: Calculation) -> Finding:
            require_sound(change.item)
            finding = calc.judge(measure(change.ship, change.item, calc))
            if finding.verdict is Verdict.PASS:
                return finding
            if change.ship.all(IncliningTest):
                calc.note(_("An inclining test is due, and is entered."))
                return replace(calc.conclude(Verdict.PASS, actual=finding.actual), required=None)
            return replace(
                finding, verdict=Verdict.MISSING, advice=_("An inclining test is due: add its IncliningTest.")
            )

    book.heading(clause, N_("Inclining after an alteration"))
    register(1, N_("Mass exchanged without a new inclining test"), exchanged)
    register(2, N_("Change of the light ship without a new inclining test"), changed)
    register(3, N_("Rise of G without a new inclining test"), risen)


def register_waiver(book: Book, clause: str, rise: float) -> None:
    """`rise` is the share by which the light ship's KG is raised."""

    @book.clause(clause, N_("The criteria with the light ship's G raised, for a waiver"), the_ship)
    def waiver(ship: Ship, calc: Calculation) -> Finding | None:
        if not ship.all(IncliningWaiver):
            return None
        calc.needs(_("criteria broken"), 0, "", "≤")
        mass, height = light_ship_kg(ship, calc)
        moment = calc.step("ΔM", f"{rise:g}·KG_0·D0", rise * height * mass, "t·m")
        raised = [
            Cases(each.condition, tuple(case.raised(moment / case.afloat.mass) for case in each.cases))
            for each in book.conditions(ship)
        ]
        findings = list(book.criteria_findings(ship, raised))
        broken, waiting = [each for each in findings if each.fails], [each for each in findings if each.is_open]
        for each in (broken or waiting)[:12]:
            calc.note(f"{each.clause}, {each.condition}: {each.result or each.advice}.")
        finding = calc.judge(len(broken), _("Incline the ship, or lower her centre of gravity."))
        if broken or not waiting:
            return finding
        verdict = min((each.verdict for each in waiting), key=lambda verdict: verdict.rank)
        return replace(finding, verdict=verdict, advice=_("Some criteria are still open with G raised."))
