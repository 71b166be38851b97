"""6.4: sandwich plating."""

from typing import NamedTuple

import shapely

from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import compare, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.framing.layups import needed_layup
from prs_workbench.ship.framing.plating import Bay
from prs_workbench.ship.framing.sections import Bending
from prs_workbench.ship.kinds.scantlings import region_word
from prs_workbench.ship.ship import Ship, require_sound

from .book import BOOK, governing
from .laminate_plating import is_sandwich
from .laminates import Laminate, laminate_of, margin
from .loads import SHELL, head, unless_skimming
from .panels import curvature, flat_factor, locate, made_of, panel_width, with_tanks
from .particulars import length

CORE_RATIO = BOOK.reading(
    "6.4.3 core",
    N_("The figure that defines n is lost: it is the core over the sum of the skins, or over their mean."),
    total=N_("over the sum of the skins"),
    mean=N_("over their mean"),
)


def sandwiches(ship: Ship) -> list[Bay]:
    return [bay for bay in with_tanks(made_of("laminate"))(ship) if is_sandwich(bay.item)]


class Skins(NamedTuple):
    """Of a strip 1 mm wide, in mm."""

    outer: Laminate
    inner: Laminate
    core: float

    @property
    def bending(self) -> Bending:
        outer, inner = self.outer.thickness, self.inner.thickness
        return Bending.of(shapely.box(0, 0, 1, outer) | shapely.box(0, outer + self.core, 1, outer + self.core + inner))

    @property
    def whole(self) -> float:
        return self.outer.thickness + self.core + self.inner.thickness


def _laminates(bay: Bay) -> list[Laminate]:
    return [laminate_of(bay.ship, bay.item, field) for field in ("plies", "inner_plies")]


def _skins(bay: Bay, calc: Calculation) -> Skins:
    for field in ("plies", "inner_plies"):
        needed_layup(bay.item, field)
    outer, inner = _laminates(bay)
    calc.given("gs1", "5.2.1", outer.thickness, "mm")
    calc.given("gs2", "5.2.1", inner.thickness, "mm")
    return Skins(outer, inner, size_of(calc, bay, "core_thickness", "gr"))


def _bending(bay: Bay, skins: Skins) -> Bending:
    return bay.ship.remembered((Skins, skins), lambda: skins.bending)


@BOOK.clause("6.4.2", N_("Modulus of a sandwich"), sandwiches)
def modulus(bay: Bay, calc: Calculation) -> Finding:
    place = locate(bay, calc)
    is_light = place.region in ("bulkhead", "house")
    factor, (untested, more) = 15.6 if is_light else 19.5, margin(bay.ship, calc, 1.15)
    strength = calc.given("Rg", _("bending strength"), min(each.strength for each in _laminates(bay)), "MPa")
    needed = factor * head(place, calc) * (panel_width(bay, calc) / 1000) ** 2 * max(1, 171 / strength) * more
    needed = calc.step("W1", f"{factor}·h·(a/1000)²·max(1, 171/Rg){untested}", needed, "mm³")
    calc.needs(_("Modulus").lower(), governing(calc, strength=needed), "mm³")
    found = calc.given("W", _("of the skins, 1 mm wide"), _bending(bay, _skins(bay, calc)).modulus, "mm³")
    return unless_skimming(place, calc.judge(found, _("Thicken its core, or add glass to its skins.")))


def _core_factor(bay: Bay, calc: Calculation) -> float:
    if bay.item.entered("core") == "balsa":
        return calc.given("kR", "6.4.3", 0.89)
    skins = _skins(bay, calc)
    share = 1 if calc.reading(CORE_RATIO) == "total" else 2
    ratio = share * skins.core / (skins.outer.thickness + skins.inner.thickness)
    calc.step("n", "gr/(gs1 + gs2)" if share == 1 else "2·gr/(gs1 + gs2)", ratio)
    return calc.step("kR", "max(0.7, 0.61 + 0.35/√n)", max(0.7, 0.61 + 0.35 / ratio**0.5))


@BOOK.clause("6.4.3", N_("Thickness of a sandwich"), sandwiches)
def thickness(bay: Bay, calc: Calculation) -> Finding:
    place = locate(bay, calc)
    needed = head(place, calc) * panel_width(bay, calc) / 100 / size_of(calc, bay, "core_strength", "Rt")
    flat, more = flat_factor(bay, calc)
    needed = calc.step("gp", f"kR·h·a/(100·Rt){flat}", _core_factor(bay, calc) * needed * more, "mm")
    calc.needs(_("Thickness").lower(), governing(calc, strength=needed), "mm")
    return unless_skimming(place, compare(calc, _("Thickness").lower(), _skins(bay, calc).whole))


@BOOK.clause("6.4.4", N_("Deflection of a sandwich"), sandwiches)
def deflection(bay: Bay, calc: Calculation) -> Finding:
    place = locate(bay, calc)
    is_curved = place.region in ("side", "transom") and curvature(bay, calc) > 0.03
    is_light = is_curved or place.region == "bulkhead" or (place.region == "house" and not place.is_walked)
    calc.needs(_("deflection"), governing(calc, stiffness=3.0 if is_light else 1.5), "%", "≤")
    load, width, skins = head(place, calc), panel_width(bay, calc), _skins(bay, calc)
    untested, more = margin(bay.ship, calc, 1.15)
    stiffness = calc.given("Ep", _("bending modulus"), min(skins.outer.modulus, skins.inner.modulus), "MPa")
    stiffness *= calc.given("Ip", _("of the skins, 1 mm wide"), _bending(bay, skins).inertia, "mm⁴")
    sag = (
        load * width**3 / 384 / stiffness * more
        + load * width / 8 / size_of(calc, bay, "core_modulus", "Gr") / skins.core
    )
    sag = calc.step("δ", f"h·a³/(384·Ep·Ip){untested} + h·a/(8·Gr·gr)", sag, "%")
    return unless_skimming(place, calc.judge(sag, _("Thicken its core, or add glass to its skins.")))


def _outer_skins(ship: Ship) -> list[Bay]:
    return list({(bay.linked or bay.item, bay.panel.region): bay for bay in sandwiches(ship)}.values())


@BOOK.clause("6.4.5", N_("Glass in a sandwich's outer skin"), _outer_skins)
def outer_skin(bay: Bay, calc: Calculation) -> Finding:
    region, (untested, more) = bay.panel.region, margin(bay.ship, calc, 1.15)
    require_sound(bay.item)
    calc.show(place=region_word(region))
    factor = 360 if region in SHELL else 300 if region in ("house", "bulkhead") else 320
    formula, least = ("900", 900) if region == "tank" else (f"{factor}·√L", factor * length(bay.ship, calc) ** 0.5)
    if bay.item.entered("core") == "balsa":
        formula, least = f"max({formula}, 1200)", max(least, 1200)
    calc.needs(
        _("glass"), governing(calc, minimum=calc.step("M_min", formula + untested, least * more, "g/m²")), "g/m²"
    )
    return calc.judge(needed_layup(bay.item).mass, _("Add {shortfall} of glass."))


BOOK.confirm(
    "6.4.1",
    N_("The sandwich is solid at ballast, skeg, engine bed and other local loads"),
    lambda ship: bool(sandwiches(ship)),
)
BOOK.confirm("9.7.1", N_("The core gives way to solid laminate under fittings"), lambda ship: bool(sandwiches(ship)))
