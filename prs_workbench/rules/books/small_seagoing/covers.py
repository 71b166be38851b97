"""7.7.5, 7.8 and 7.9.4 to 7.9.6: the covers of hatches and manholes."""

from collections.abc import Callable
from functools import partial

from prs_workbench.errors import MissingError, OutsideError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.dimensions import dimensions
from prs_workbench.rules.common.equipment.covers import Cover, all_covers, of_steel, stray
from prs_workbench.rules.common.sizes import limit, meets, size_of, strengths, with_concession
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.closures import Hatch
from prs_workbench.ship.kinds.outfit import HatchCover
from prs_workbench.ship.measuring import plates
from prs_workbench.ship.measuring.heights import coaming_height
from prs_workbench.ship.measuring.measure import UnmeasuredError
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK
from .coamings import SMALL_USES, least_cargo_coaming
from .exposure import Standing, is_coastal

_LEAST_LOAD = 6.87  # kPa

UNDER_CARGO = BOOK.reading(
    "7.9.6 cargo load",
    N_("Under a load of cargo, both 7.9.6.1 and 7.9.6.2 give a limit."),
    general=N_("the limits of 7.9.6.1 hold under cargo too"),
    cargo=N_("under cargo the limit is 0.7·Re"),
)


def _of(uses: tuple[str, ...], wooden: bool | None = None) -> Callable[[Ship], list[Cover]]:
    def covers(ship: Ship) -> list[Cover]:
        return [
            cover
            for cover in all_covers(ship)
            if cover.hatch
            and cover.hatch.item.use in uses
            and wooden in (None, cover.item.material == "wood")
            and not ship.shelters(cover.hatch.linked or cover.hatch.part)
        ]

    return covers


BOOK.clause(
    "7.9.1",
    N_("A cover lies on a hatch"),
    lambda ship: [cover for cover in all_covers(ship) if not cover.hatch and cover.linked],
)(stray)


@BOOK.clause("7.7.5", N_("Thickness of a small hatch's cover"), _of(SMALL_USES))
def small_cover(cover: Cover, calc: Calculation) -> Finding:
    def judge() -> Finding:
        calc.needs(_("Thickness").lower(), 4, "mm")
        spacing = size_of(calc, cover, "stiffener_spacing", "s", plates.panel_width)
        return meets(
            calc,
            cover,
            "thickness",
            calc.step("t", "max(4, 0.01·s)", max(4, 0.01 * spacing), "mm"),
            plates.plate_thickness,
        )

    return of_steel(cover, calc, judge)


@BOOK.clause("7.8.2", N_("Thickness of a manhole's cover"), _of(("manhole",)))
def manhole_cover(cover: Cover, calc: Calculation) -> Finding:
    def judge() -> Finding:
        return meets(calc, cover, "thickness", size_of(calc, cover, "deck_thickness", "t"), plates.plate_thickness)

    return with_concession(of_steel(cover, calc, judge), cover.item, "7.8.2")


_manholes = fittings_of(Hatch, lambda hatch: hatch.use == "manhole")


@BOOK.clause("7.8.2", N_("Manholes in the open are watertight"), _manholes)
def manhole(hatch: Fitting[Hatch], calc: Calculation) -> Finding | None:
    if hatch.ship.shelters(hatch.part):
        return None
    return calc.holds(hatch.item.closure == "watertight", _("Give it a watertight Closure."))


@BOOK.clause("7.9.4.2", N_("Thickness of hatch boards"), _of(("cargo",), wooden=True))
def boards(cover: Cover, calc: Calculation) -> Finding:
    span = size_of(calc, cover, "span", "l", plates.board_span)
    return meets(
        calc, cover, "thickness", calc.step("t", "max(40, 40·l)", max(40, 40 * span), "mm"), plates.board_thickness
    )


BOOK.clause("7.9.4.2", N_("Width of hatch boards"), _of(("cargo",), wooden=True))(
    limit("board_width", "≥", 65, plates.board_width)
)


def _increase(cover: Cover, calc: Calculation) -> float:
    """7.9.5.2"""
    assert cover.hatch is not None
    hatch, main = cover.hatch, dimensions(cover.ship)
    if main.forward_perpendicular - hatch.part.mesh.bounds[1, 0] > 0.25 * main.greatest_length:
        return 1.0
    standing = Standing(hatch, calc, coaming_height)
    if (required := least_cargo_coaming(standing, hatch.ship, calc)) is None:
        return 1.0
    height = hatch.item.coaming_height
    if height is None:
        try:
            height = standing.height.value
        except MissingError:  # It is flush, or has no coaming that could count.
            height = 0.0
    calc.given("h", _("coaming"), 1000 * height, "mm")
    return calc.step("k", f"1 + 0.15·max(0, 1 − h/{required})", 1 + 0.15 * min(1, max(0, 1 - 1000 * height / required)))


def _load(cover: Cover, calc: Calculation, cargo: bool) -> float:
    if not is_coastal(cover.ship, calc):
        raise OutsideError(_("Record the cover's check against regulation 16 of the Load Line Convention."))
    load = calc.given(
        "p0", _("entered") if cargo else "7.9.5.1", cover.item.entered("cargo_load") if cargo else _LEAST_LOAD, "kPa"
    )
    increase = _increase(cover, calc)
    return calc.step("p", "k·p0", increase * load, "kPa") if increase > 1 else calc.step("p", "p0", load, "kPa")


@BOOK.clause("7.9.5.1", N_("Design load of a cargo hatch's cover"), _of(("cargo",)))
def design_load(cover: Cover, calc: Calculation) -> Finding:
    return calc.state(_("load"), _load(cover, calc, (cover.item.cargo_load or 0) > _LEAST_LOAD), "kPa")


def _allowed(cover: Cover, calc: Calculation, cargo: bool) -> float:
    assert cover.hatch is not None
    proof, tensile = strengths(calc, cover.item)
    calc.given("Rm", _("tensile strength"), tensile, "MPa")
    proof = calc.given("Re", _("yield strength"), min(proof, 0.7 * tensile), "MPa")
    if cargo and calc.reading(UNDER_CARGO) == "cargo":
        return calc.step("σ_max", "0.7·Re", 0.7 * proof, "MPa")
    if Standing(cover.hatch, calc, coaming_height).tier:
        return calc.step("σ_max", "0.54·Re", 0.54 * proof, "MPa")
    first, second = (0.35, 0.2) if cover.item.pontoon else (0.4, 0.235)
    return calc.step("σ_max", f"min({first}·Re, {second}·Rm)", min(first * proof, second * tensile), "MPa")


def _stress(clause: str, title: str, cargo: bool) -> None:
    @BOOK.clause(
        clause,
        title,
        lambda ship: [each for each in _of(("cargo",), wooden=False)(ship) if not cargo or each.item.cargo_load],
    )
    def check(cover: Cover, calc: Calculation) -> Finding | None:
        if not is_coastal(cover.ship, calc):
            return None
        calc.needs(_("stress"), _allowed(cover, calc, cargo), "MPa", "≤")
        assert cover.hatch is not None
        girder = partial(plates.girder, hatch=cover.hatch.part.mesh, is_propped=cover.item.span is not None)
        load, span = _load(cover, calc, cargo), size_of(calc, cover, "span", "l", lambda mesh: girder(mesh).span)
        try:
            breadth = calc.given("b", _("Breadth").lower(), girder(cover.part.mesh).breadth, "m")
        except UnmeasuredError:
            breadth = calc.given("b", _("its area over that span"), plates.plan_area(cover.part.mesh) / span, "m")
        modulus = size_of(calc, cover, "modulus", "W", lambda mesh: girder(mesh).modulus, drawn=True)
        whole = calc.step("σ1", "1000·p·b·l²/(8·W)", 1000 * load * breadth * span**2 / (8 * modulus), "MPa")
        spacing = size_of(calc, cover, "stiffener_spacing", "s", plates.panel_width)
        thickness = size_of(calc, cover, "thickness", "t", plates.plate_thickness)
        panel = calc.step("σ2", "0.0005·p·(s/t)²", 0.0005 * load * (spacing / thickness) ** 2, "MPa")
        calc.note(_("The cover is taken as a freely supported beam, and its plate as fixed at the stiffeners."))
        remedy = _("Thicken its plate") if panel > whole else _("Deepen its stiffeners")
        stress = calc.step("σ", "max(σ1, σ2)", max(whole, panel), "MPa")
        return calc.judge(stress, f"{remedy}: {_('the stress is {shortfall} too high.')}")


_stress("7.9.6.1", N_("Stress in a cargo hatch's cover"), cargo=False)
_stress("7.9.6.2", N_("Stress in a cover under cargo"), cargo=True)

_cargo_hatches = fittings_of(Hatch, lambda hatch: hatch.use == "cargo")
BOOK.applied("7.9.5.2", N_("More load on a low hatch forward"), "7.9.5.1")
BOOK.applied("7.9.5.3", N_("A cover's own weight is left out"), "7.9.6.1")
BOOK.confirm("7.7.5", N_("The covers of small hatches are hinged to their coamings"), _of(SMALL_USES))
BOOK.confirm("7.7.6", N_("Those covers are weathertight, and those of escapes open from both sides"), _of(SMALL_USES))
BOOK.confirm("7.8.3", N_("Manhole covers are bolted down"), _manholes)
BOOK.refer("7.8.4", N_("Tightness of manholes, by Publication 21/P"), _manholes)
BOOK.confirm("7.9.3.1", N_("Covers are of rolled steel or wrought aluminium"), _of(("cargo",), wooden=False))
_gasketed = fittings_of(Hatch, lambda hatch: hatch.use == "cargo" and hatch.gasketed)
BOOK.confirm("7.9.3.2", N_("Gaskets are elastic, firm and proof against the weather"), _gasketed)
BOOK.confirm("7.9.3.3", N_("Their glue is one that PRS approves"), _gasketed)
BOOK.confirm(
    "7.9.4.1",
    N_("A cover of another material is as strong as one of steel, and stiff enough to stay tight"),
    fittings_of(HatchCover, lambda cover: cover.material not in ("steel", "wood", None)),
)
BOOK.refer("7.9.4.3", N_("Securing of covers, by the rules for sea-going ships"), _cargo_hatches)
