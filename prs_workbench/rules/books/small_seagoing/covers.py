"""7.7.5, 7.8 and 7.9.4 to 7.9.6: the covers of hatches and manholes."""

from collections.abc import Callable
from functools import partial

from prs_workbench.errors import MissingError, OutsideError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.dimensions import dimensions
from prs_workbench.rules.common.equipment.covers import (
    Cover,
    all_covers,
    is_taken_as_steel,
    lack_of_hatch,
    refer_other_material,
    stray_covers,
)
from prs_workbench.rules.common.sizes import meets, size_of, strengths, with_concession
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.closures import Hatch
from prs_workbench.ship.kinds.materials import MATERIALS
from prs_workbench.ship.kinds.outfit import HatchCover
from prs_workbench.ship.kinds.stability import Weight
from prs_workbench.ship.measuring import plates
from prs_workbench.ship.measuring.floors import plan_of
from prs_workbench.ship.measuring.measure import UnmeasuredError
from prs_workbench.ship.measuring.water import coaming_height
from prs_workbench.ship.ship import Fitting, Ship, require_sound

from .book import BOOK
from .coamings import SMALL_USES, cargo_hatches, least_cargo_coaming
from .exposure import Standing, is_coastal
from .materials import made_of

_LEAST_LOAD = 6.87  # kPa
_ON_THE_COVER = 0.3  # m

UNDER_CARGO = BOOK.reading(
    "7.9.6 cargo load",
    N_("Under a load of cargo, both 7.9.6.1 and 7.9.6.2 give a limit."),
    general=N_("the limits of 7.9.6.1 hold under cargo too"),
    cargo=N_("under cargo the limit is 0.7·Re"),
)


def _exposed_covers(
    uses: tuple[str, ...], where: Callable[[HatchCover], object] = lambda cover: True
) -> Callable[[Ship], list[Cover]]:
    """The covers for which `where` holds, on the hatches of these uses that stand in the open."""
    return lambda ship: [
        cover
        for cover in all_covers(ship)
        if cover.hatch
        and cover.hatch.item.use in uses
        and where(cover.item)
        and not ship.shelters(cover.hatch.linked or cover.hatch.part)
    ]


_small_covers = _exposed_covers(SMALL_USES)
_manhole_covers = _exposed_covers(("manhole",))
_cargo_covers = _exposed_covers(("cargo",))
_wooden_covers = _exposed_covers(("cargo",), lambda cover: cover.material in ("wood", None) and not cover.problem)
_plated_covers = _exposed_covers(("cargo",), lambda cover: cover.material != "wood")
_manholes = fittings_of(Hatch, lambda hatch: hatch.use == "manhole")


@BOOK.clause("7.9.1", N_("A cover lies on a hatch"), stray_covers)
def stray_cover(cover: Cover, calc: Calculation) -> Finding:
    return calc.missing(lack_of_hatch(cover))


@BOOK.clause("7.7.5", N_("Thickness of a small hatch's cover"), _small_covers)
def small_cover(cover: Cover, calc: Calculation) -> Finding:
    if not is_taken_as_steel(cover, calc):
        return refer_other_material(calc)
    calc.needs_field(cover.item, "thickness", 4)
    spacing = size_of(calc, cover, "stiffener_spacing", "s", plates.panel_width)
    required = calc.step("t", "max(4, 0.01·s)", max(4, 0.01 * spacing), "mm")
    return meets(calc, cover, "thickness", required, plates.plate_thickness)


@BOOK.clause("7.8.2", N_("Thickness of a manhole's cover"), _manhole_covers)
def manhole_cover(cover: Cover, calc: Calculation) -> Finding:
    if not is_taken_as_steel(cover, calc):
        return refer_other_material(calc)
    required = size_of(calc, cover, "deck_thickness", "t")
    return with_concession(meets(calc, cover, "thickness", required, plates.plate_thickness), cover.item, "7.8.2")


@BOOK.clause("7.8.2", N_("Manholes in the open are watertight"), _manholes)
def manhole(hatch: Fitting[Hatch], calc: Calculation) -> Finding | None:
    if hatch.ship.shelters(hatch.part):
        return None
    return calc.holds(hatch.item.closure == "watertight", _("Give it a watertight Closure."))


@BOOK.clause("7.9.4.2", N_("Thickness of hatch boards"), _wooden_covers)
def board_thickness(cover: Cover, calc: Calculation) -> Finding:
    cover.item.entered("material")  # It is a cover of boards only if it is of wood.
    span = size_of(calc, cover, "span", "l", plates.board_span)
    required = calc.step("t", "max(40, 40·l)", max(40, 40 * span), "mm")
    return meets(calc, cover, "thickness", required, plates.board_thickness)


@BOOK.clause("7.9.4.2", N_("Width of hatch boards"), _wooden_covers)
def board_width(cover: Cover, calc: Calculation) -> Finding:
    cover.item.entered("material")
    return meets(calc, cover, "board_width", 65, plates.board_width)


def _load_factor(cover: Cover, calc: Calculation) -> float:
    """The factor on the load of a low hatch in the forward quarter of the ship (7.9.5.2)."""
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


def _least_load(calc: Calculation) -> float:
    return calc.given("p0", "7.9.5.1", _LEAST_LOAD, "kPa")


def _bears_cargo(cover: Cover) -> bool:
    """Whether a load of cargo is entered for it, or a Weight of cargo is drawn on it."""
    if cover.item.cargo_load is not None or cover.linked is None:
        return bool(cover.item.cargo_load)
    plan, top = plan_of(cover.linked.mesh).convex_hull, cover.linked.mesh.bounds[1, 2]
    cargo = [part.mesh for weight in cover.ship.all(Weight) if weight.load_group == "cargo" for part in weight.parts]
    return any(abs(mesh.bounds[0, 2] - top) < _ON_THE_COVER and (plan & plan_of(mesh)).area > 0.01 for mesh in cargo)


def _cargo_load(cover: Cover, calc: Calculation) -> float:
    return calc.given("p0", _("entered"), cover.item.entered("cargo_load"), "kPa")


def _increased_load(cover: Cover, calc: Calculation, load: float) -> float:
    """The load in kPa, with the increase of 7.9.5.2."""
    factor = _load_factor(cover, calc)
    return calc.step("p", "k·p0", factor * load, "kPa") if factor > 1 else calc.step("p", "p0", load, "kPa")


@BOOK.clause("7.9.5.1", N_("Design load of a cargo hatch's cover"), _cargo_covers)
def design_load(cover: Cover, calc: Calculation) -> Finding:
    if not is_coastal(cover.ship, calc):
        raise OutsideError(_("Record the cover's check against regulation 16 of the Load Line Convention."))
    is_heavy = _bears_cargo(cover) and cover.item.entered("cargo_load") > _LEAST_LOAD
    if cover.item.cargo_load is None:
        calc.note(_("No CargoLoad is entered, so the cover is taken to carry no cargo."))
    load = _cargo_load(cover, calc) if is_heavy else _least_load(calc)
    return calc.state(_("load"), _increased_load(cover, calc, load), "kPa")


def _strengths(cover: Cover, calc: Calculation) -> tuple[float, float]:
    """Re and Rm, in MPa. Re is taken as no more than 0.7·Rm."""
    proof, tensile = strengths(calc, cover.item)
    calc.given("Rm", _("tensile strength"), tensile, "MPa")
    return calc.given("Re", _("yield strength"), min(proof, 0.7 * tensile), "MPa"), tensile


def _allowed_stress(cover: Cover, calc: Calculation, proof: float, tensile: float) -> float:
    """The limit of 7.9.6.1, in MPa."""
    assert cover.hatch is not None
    if Standing(cover.hatch, calc, coaming_height).tier:
        return calc.step("σ_max", "0.54·Re", 0.54 * proof, "MPa")
    if cover.item.pontoon:
        return calc.step("σ_max", "min(0.35·Re, 0.2·Rm)", min(0.35 * proof, 0.2 * tensile), "MPa")
    return calc.step("σ_max", "min(0.4·Re, 0.235·Rm)", min(0.4 * proof, 0.235 * tensile), "MPa")


def _beam_stress(cover: Cover, calc: Calculation, load: float) -> float:
    """The stress in MPa in the whole cover, as a freely supported beam."""
    assert cover.hatch is not None
    girder = partial(plates.girder, hatch=cover.hatch.part.mesh, is_propped=cover.item.span is not None)
    span = size_of(calc, cover, "span", "l", lambda mesh: girder(mesh).span)
    try:
        breadth = calc.given("b", _("Breadth").lower(), girder(cover.part.mesh).breadth, "m")
    except UnmeasuredError:
        breadth = calc.given("b", _("its area over that span"), plates.plan_area(cover.part.mesh) / span, "m")
    modulus = size_of(calc, cover, "modulus", "W", lambda mesh: girder(mesh).modulus, drawn=True)
    return calc.step("σ1", "1000·p·b·l²/(8·W)", 1000 * load * breadth * span**2 / (8 * modulus), "MPa")


def _plate_stress(cover: Cover, calc: Calculation, load: float) -> float:
    """The stress in MPa in the cover's plate, which is fixed at the stiffeners."""
    spacing = size_of(calc, cover, "stiffener_spacing", "s", plates.panel_width)
    thickness = size_of(calc, cover, "thickness", "t", plates.plate_thickness)
    return calc.step("σ2", "0.0005·p·(s/t)²", 0.0005 * load * (spacing / thickness) ** 2, "MPa")


def _judge_stress(cover: Cover, calc: Calculation, load: float) -> Finding:
    in_beam, in_plate = _beam_stress(cover, calc, load), _plate_stress(cover, calc, load)
    calc.note(_("The cover is taken as a freely supported beam, and its plate as fixed at the stiffeners."))
    remedy = _("Thicken its plate") if in_plate > in_beam else _("Deepen its stiffeners")
    greatest = calc.step("σ", "max(σ1, σ2)", max(in_beam, in_plate), "MPa")
    return calc.judge(greatest, f"{remedy}: {_('the stress is {shortfall} too high.')}")


@BOOK.clause("7.9.6.1", N_("Stress in a cargo hatch's cover"), _plated_covers)
def stress(cover: Cover, calc: Calculation) -> Finding | None:
    if not is_coastal(cover.ship, calc):
        return None
    proof, tensile = _strengths(cover, calc)
    calc.needs(_("stress"), _allowed_stress(cover, calc, proof, tensile), "MPa", "≤")
    return _judge_stress(cover, calc, _increased_load(cover, calc, _least_load(calc)))


def _covers_under_cargo(ship: Ship) -> list[Cover]:
    return [cover for cover in _plated_covers(ship) if _bears_cargo(cover)]


@BOOK.clause("7.9.6.2", N_("Stress in a cover under cargo"), _covers_under_cargo)
def stress_under_cargo(cover: Cover, calc: Calculation) -> Finding | None:
    if not is_coastal(cover.ship, calc):
        return None
    proof, tensile = _strengths(cover, calc)
    if calc.reading(UNDER_CARGO) == "cargo":
        allowed = calc.step("σ_max", "0.7·Re", 0.7 * proof, "MPa")
    else:
        allowed = _allowed_stress(cover, calc, proof, tensile)
    calc.needs(_("stress"), allowed, "MPa", "≤")
    return _judge_stress(cover, calc, _increased_load(cover, calc, _cargo_load(cover, calc)))


@BOOK.clause("7.9.3.1", N_("Covers are of steel or aluminium"), _plated_covers)
def cover_material(cover: Cover, calc: Calculation) -> Finding:
    require_sound(cover.item)
    if (material := cover.item.entered("material")) == "other":
        return calc.refer(_("Table 1.3.5 does not have its material: record that PRS accepts it (7.9.4.1)."))
    return calc.holds(material != "cast iron", _("Make it of steel or aluminium."))


BOOK.applied("7.9.5.2", N_("More load on a low hatch forward"), "7.9.5.1")
BOOK.applied("7.9.5.3", N_("A cover's own weight is left out"), "7.9.6.1")
BOOK.confirm("7.7.5", N_("The covers of small hatches are hinged to their coamings"), _small_covers)
BOOK.confirm("7.7.6", N_("Those covers are weathertight, and those of escapes open from both sides"), _small_covers)
BOOK.confirm("7.8.3", N_("Manhole covers are bolted down"), _manholes)
BOOK.refer("7.8.4", N_("Tightness of manholes, by Publication 21/P"), _manholes)
BOOK.confirm("7.9.3.1", N_("The steel of covers is rolled, and their aluminium is wrought"), _plated_covers)
_gasketed = fittings_of(Hatch, lambda hatch: hatch.use == "cargo" and hatch.gasketed)
BOOK.confirm("7.9.3.2", N_("Gaskets are elastic, firm and proof against the weather"), _gasketed)
BOOK.confirm("7.9.3.3", N_("Their glue is one that PRS approves"), _gasketed)
BOOK.confirm(
    "7.9.4.1",
    N_("A cover of another material is as strong as one of steel, and stiff enough to stay tight"),
    made_of(HatchCover, *(material for material in MATERIALS if material not in ("steel", "wood"))),
)
BOOK.refer("7.9.4.3", N_("Securing of covers, by the rules for sea-going ships"), cargo_hatches)
