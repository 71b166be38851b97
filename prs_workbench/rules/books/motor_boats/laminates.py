"""5: a laminate's glass content, thickness and properties."""

from typing import Any, NamedTuple

import numpy as np

from prs_workbench.errors import MissingError, OutsideError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import limit, meets, size_of
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import fittings_of, only_if, the_ship
from prs_workbench.ship.framing.layups import Layup, layup_of, needed_layup
from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.joints import TestPanel
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.scantlings import Plate
from prs_workbench.ship.ship import Fitting, Ship, once_per_ship

from .book import BOOK, for_prs
from .panels import made_of
from .particulars import length, particulars
from .strengths import Factors

_BASE_CONTENT, _RICHEST = 34, 50  # %
_UNTESTED_LENGTH = 9  # m


class Properties(NamedTuple):
    """In MPa."""

    tensile_strength: float
    bending_strength: float
    tensile_modulus: float
    bending_modulus: float


BASE = Properties(106, 171, 7800, 7300)


def least_properties(content: float, is_mat: bool) -> Properties:
    """5.3.1 and 5.3.2"""
    z = content
    if is_mat:
        return Properties(4 * z - 30, 4 * z + 35, 200 * z + 1000, 200 * z + 500)
    return Properties(
        0.19 * z**2 - 10 * z + 210, 0.19 * z**2 - 10 * z + 270, 400 * z - 5800, 12 * z**2 - 750 * z + 18400
    )


def thickness_of(mass: float, content: float) -> float:
    """5.2.1, in mm."""
    return mass / 1000 * (83 / content - 0.44)


def content_range(layup: Layup) -> tuple[float, float]:
    """5.1.1 and 5.1.2"""
    if layup.is_mat:
        return 28, 33
    masses = np.array([layup.mass_of(fabric) for fabric in ("mat", "woven", "unidirectional")])
    return float(100 * layup.mass / (masses @ (3.6, 2.2, 2.0))), float(100 * layup.mass / (masses @ (3.0, 1.65, 1.5)))


class Laminate(NamedTuple):
    """As it is designed with: no richer one than the base laminate counts as that."""

    mass: float
    content: float = _BASE_CONTENT
    strength: float = BASE.bending_strength
    modulus: float = BASE.bending_modulus

    @property
    def thickness(self) -> float:
        return thickness_of(self.mass, self.content)

    @property
    def is_base(self) -> bool:
        return self[1:] == (_BASE_CONTENT, BASE.bending_strength, BASE.bending_modulus)


def _tested_layup(ship: Ship, panel: TestPanel) -> Layup:
    if found := layup_of(panel):
        return found
    sides = [bay for bay in made_of("laminate")(ship) if bay.panel.region == "side" and bay.item.plies]
    if not sides:
        return needed_layup(panel)
    return layup_of(min(sides, key=lambda bay: abs(bay.panel.centre[0] - particulars(ship).midship)).item)


@once_per_ship
def _results(ship: Ship) -> list[tuple[TestPanel, Layup]]:
    tested = [panel for panel in ship.all(TestPanel) if panel.bending_strength and panel.bending_modulus]
    return [(panel, _tested_layup(ship, panel)) for panel in tested if not panel.fault()]


def _worked(ship: Ship, layup: Layup, entered: float | None) -> Laminate:
    richest, results = content_range(layup)[1], _results(ship)
    same = [
        panel.glass_content
        for panel, own in results
        if panel.glass_content and abs(content_range(own)[1] - richest) < 0.5
    ]
    content = max([*same, entered or 0]) or richest
    if max(content, richest) > _RICHEST and not results:
        raise OutsideError(
            _("{value:.4g} lies outside table {table}: ask PRS.", value=max(content, richest), table="5.3.2")
        )
    table = (
        BASE
        if content <= _BASE_CONTENT
        else least_properties(max(richest, content) if not results else content, layup.is_mat)
    )
    found = []
    for panel, own in results:
        theirs = least_properties(panel.glass_content or content_range(own)[1], own.is_mat)
        tested = np.array([panel.bending_strength, panel.bending_modulus])
        if content > _BASE_CONTENT:
            # A test speaks for a poorer laminate only in proportion.
            found.append(0.9 * tested * np.minimum(1, np.array(table[1::2]) / theirs[1::2]))
    strength, modulus = np.min(found, axis=0) if found else table[1::2]
    return Laminate(layup.mass, max(content, _BASE_CONTENT), float(strength), float(modulus))


def laminate_of(ship: Ship, item: Item, field: str = "plies") -> Laminate:
    """With no plies, the base laminate with no mass."""

    def work() -> Laminate:
        layup = layup_of(item, field)
        return _worked(ship, layup, getattr(item, "glass_content", None)) if layup else Laminate(0)

    return ship.remembered((Laminate, item, field), work)


def solid_laminate(ship: Ship, plate: Plate) -> Laminate:
    """Of all its plies together."""

    def work() -> Laminate:
        layup = Layup((*layup_of(plate), *layup_of(plate, "inner_plies")))
        return _worked(ship, layup, plate.glass_content) if layup else Laminate(0)

    return ship.remembered((solid_laminate, plate), work)


def mass_factors(calc: Calculation, laminate: Laminate) -> Factors:
    """5.4.3, on the glass that strength and stiffness ask of plating."""
    if laminate.is_base:
        return Factors(calc.given("km", "5.4.2", 1), calc.given("kE", "5.4.2", 1))
    share = calc.given("z", _("glass content"), laminate.content, "%") / (41.5 - 0.22 * laminate.content)
    strength = calc.given("Rg", _("bending strength"), laminate.strength, "MPa")
    modulus = calc.given("Eg", _("bending modulus"), laminate.modulus, "MPa")
    return Factors(
        calc.step("km", "z/(41.5 − 0.22·z)·√(171/Rg)", share * (171 / strength) ** 0.5),
        calc.step("kE", "z/(41.5 − 0.22·z)·∛(7300/Eg)", share * (7300 / modulus) ** (1 / 3)),
    )


def is_untested(ship: Ship) -> bool:
    return not ship.all(TestPanel)


def margin(ship: Ship, calc: Calculation, factor: float) -> tuple[str, float]:
    """5.5.1: what a formula is multiplied by."""
    if not is_untested(ship) or particulars(ship).length >= _UNTESTED_LENGTH:
        return "", 1.0
    calc.note(_("With no TestPanel, it has the margin of 5.5.1."))
    return f"·{factor:g}", factor


def is_of_laminate(ship: Ship) -> bool:
    return any(plate.material == "laminate" for plate in ship.all(Plate))


_laid_up = fittings_of(Plate, lambda plate: plate.material == "laminate" and plate.plies)
_panels = fittings_of(TestPanel)


def _content(is_mat: bool, end: int) -> Check[Fitting[Any]]:
    def check(fitting: Fitting[Any], calc: Calculation) -> Finding | None:
        item = fitting.item
        layup = _tested_layup(fitting.ship, item) if isinstance(item, TestPanel) else layup_of(item)
        if layup.is_mat != is_mat:
            return None
        formula = ("100·M/(3.6·MM + 2.2·MT + 2·MK)", "100·M/(3·MM + 1.65·MT + 1.5·MK)")[end]
        for symbol, fabric in () if is_mat else (("MM", "mat"), ("MT", "woven"), ("MK", "unidirectional")):
            calc.given(symbol, _("entered"), layup.mass_of(fabric), "g/m²")
        calc.given("M", _("entered"), layup.mass, "g/m²")
        bound = content_range(layup)[end]
        bound = calc.given("z0", "5.1.1", bound, "%") if is_mat else calc.step("z0", formula, bound, "%")
        finding = meets(calc, fitting, "glass_content", bound, relation="≥≤"[end])
        return for_prs(finding, _("Record that PRS accepts this glass content (5.1.3)."))

    return check


def _property(field: str, is_mat: bool) -> Check[Fitting[TestPanel]]:
    def check(panel: Fitting[TestPanel], calc: Calculation) -> Finding | None:
        if _tested_layup(panel.ship, panel.item).is_mat != is_mat:
            return None
        least = getattr(least_properties(size_of(calc, panel, "glass_content", "z"), is_mat), field)
        return for_prs(meets(calc, panel, field, least), _("Record that PRS accepts this laminate (5.3.4)."))

    return check


def _with_content(ship: Ship) -> list[Fitting[Any]]:
    return [*_panels(ship), *(plate for plate in _laid_up(ship) if plate.item.glass_content)]


for _is_mat, _number in ((True, 1), (False, 2)):
    BOOK.add_limits(
        (f"5.1.{_number}", N_("Least glass content"), _with_content, _content(_is_mat, 0)),
        (f"5.1.{_number}", N_("Greatest glass content"), _with_content, _content(_is_mat, 1)),
        (f"5.3.{_number}", N_("Tensile strength"), _panels, _property("tensile_strength", _is_mat)),
        (f"5.3.{_number}", N_("Bending strength"), _panels, _property("bending_strength", _is_mat)),
        (f"5.3.{_number}", N_("Tensile modulus"), _panels, _property("tensile_modulus", _is_mat)),
        (f"5.3.{_number}", N_("Bending modulus"), _panels, _property("bending_modulus", _is_mat)),
    )


@BOOK.clause("5.2.1", N_("Thickness of a laminate"), _laid_up)
def thickness(plate: Fitting[Plate], calc: Calculation) -> Finding:
    layup = needed_layup(plate.item)
    mass = calc.given("M", _("entered"), layup.mass, "g/m²")
    content = calc.measured(
        "z", _("the greatest that it may be"), content_range(layup)[1], plate.item.glass_content, "%"
    )
    return calc.state(
        _("Thickness").lower(), calc.step("g", "M/1000·(83/z − 0.44)", thickness_of(mass, content), "mm"), "mm"
    )


@BOOK.clause("4.6.2", N_("The laminate is tested"), only_if(is_of_laminate, the_ship))
def tested(ship: Ship, calc: Calculation) -> Finding:
    if not is_untested(ship):
        return calc.holds(True, "")
    if length(ship, calc) >= _UNTESTED_LENGTH:
        raise MissingError(Lack.new_item(ship.vessel, TestPanel))
    return calc.conclude(Verdict.REFER, advice=_("Add a TestPanel, or record that PRS waives the tests (5.5.1)."))


BOOK.add_limits(
    ("4.6.3", N_("Width of the test panel"), _panels, limit("width", "≥", 400)),
    ("4.6.3", N_("Length of the test panel"), _panels, limit("length", "≥", 500)),
)
for _clause, _title, _by in (
    ("5.1.3", N_("Other glass contents"), "5.1.1"),
    ("5.3.4", N_("A laminate that tests too weak"), "5.3.1"),
    ("5.4.2", N_("A laminate with less glass than the base one"), "6.1.1"),
    ("5.4.3", N_("A laminate with more glass than the base one"), "6.1.1"),
    ("5.5.1", N_("Margins for a laminate that is not tested"), "6.1.1"),
):
    BOOK.applied(_clause, _title, _by)
BOOK.confirm("4.6.3", N_("The test panel is laid up and cured as the side amidships is"), _panels)
BOOK.confirm("4.6.4", N_("A test panel is made for each boat"), _panels)
BOOK.confirm("4.6.5", N_("It is tested by the book's standards, in a laboratory that PRS recognises"), _panels)
BOOK.refer("3.1.1", N_("Resins and glass, by Part VI"), is_of_laminate)
BOOK.refer("3.1.2", N_("Other materials in a laminate hull, by Part VI"), is_of_laminate)
