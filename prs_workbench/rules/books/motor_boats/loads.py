"""2: the head of water on each part of the boat."""

from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.rays import windings
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.steering import each_in_turn
from prs_workbench.rules.common.sizes import size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.framing.framing import OVER_THE_WATER, deck_level, over_deck
from prs_workbench.ship.framing.layups import curve_of
from prs_workbench.ship.hull.structures import Structure
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.stability import Tank
from prs_workbench.ship.kinds.subdivision import Bulkhead
from prs_workbench.ship.kinds.vessel import INLAND_AREAS
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK
from .particulars import length, particulars, skims_on_a_flat_bottom, speed, waterline_length

# The least of each factor from a lost figure; the greatest is 1.
_FACTORS = {
    "ksd": ("bottom_factor", 0.7),
    "kd": ("dynamic_factor", 0),
    "ksb": ("side_factor", 0.7),
    "ksp": ("deck_factor", 0.7),
}
# By how many per cent the static and the dynamic head are less in areas 1, 2 and 3.
_SHELTERED = {"bottom": (6, 12), "side": (6, 8), "stiffener": (8, 30)}
_WALKED = 0.5  # m
_FULL_WIDTH = 0.04  # of the breadth, as far as a superstructure's wall may stand inboard
_SUNK = 0.15  # m under the deck at the side, for a cockpit
SHELL = ("keel", "stem", "bottom", "skeg", "side", "transom")


class LoadedPlace(NamedTuple):
    """A panel's corners, or the middle of a span."""

    ship: Ship
    region: str
    points: Floats
    normal: Floats
    owner: Any
    walked: bool
    is_stiffener: bool = False

    @property
    def is_level(self) -> bool:
        return bool(abs(self.normal[2]) > 0.7)

    @property
    def is_walked(self) -> bool:
        return self.walked and self.is_level and self.region in ("deck", "house", "hatch cover", "inner bottom")


def is_superstructure(ship: Ship, house: Any) -> bool:
    return isinstance(house, Structure) and house.side_gap <= _FULL_WIDTH * particulars(ship).breadth


def _factor(place: LoadedPlace, calc: Calculation, symbol: str) -> float:
    """The greatest along the place. Where its curve is not entered, each end of its range in turn."""
    ship, (field, least) = place.ship, _FACTORS[symbol]
    curve = ship.remembered((curve_of, field), partial(curve_of, ship.vessel, field, least))
    if not curve:
        advice = _("The figures of the lengthwise factors are lost: enter their curves on the Vessel from the book.")
        end = calc.either_end(advice, high=_("the factors are greatest"), low=_("the factors are least"))
        return calc.given(symbol, _("an end of its range"), 1 if end == "high" else least)
    boat, x = particulars(ship), place.points[:, 0]
    aft, forward = ((each - boat.aft) / boat.waterline for each in (x.min(), x.max()))
    tried = [aft, forward, *(share for share in curve if aft < share < forward)]
    return calc.given(symbol, _("entered"), float(np.interp(tried, list(curve), list(curve.values())).max()))


def _under_deck(place: LoadedPlace) -> float:
    """From its lowest edge up to the deck at the side, or to a superstructure's."""
    ship, (x, _y, z) = place.ship, place.points.T
    tops = deck_level(ship, x)
    for house in ship.structures:
        if is_superstructure(ship, house):
            (aft, _right, _low), (forward, _left, high) = house.mesh.bounds
            tops = np.where((aft <= x) & (x <= forward), np.maximum(tops, high), tops)
    return max(0.0, float((tops - z).max()))


def _eased(ship: Ship, per_cent: int) -> tuple[str, float]:
    """What a formula is multiplied by in areas 1, 2 and 3."""
    share = 1 - per_cent / 100 if ship.vessel.entered("navigation_area") in INLAND_AREAS else 1
    return (f"·{share:g}" if share < 1 else ""), share


def _shell_head(place: LoadedPlace, calc: Calculation, is_bottom: bool) -> float:
    ship = place.ship
    static, dynamic, symbol = (0.85, 0.85, "ksd") if is_bottom else (0.9, 0.51, "ksb")
    less = _SHELTERED["stiffener" if place.is_stiffener else "bottom" if is_bottom else "side"]
    less = (6, 6) if place.region == "house" else less
    (first, on_static), (second, on_dynamic) = (_eased(ship, each) for each in less)
    column = (
        calc.given("hs", _("up to the deck at the side"), _under_deck(place), "m") + 0.05 * length(ship, calc) + 0.5
    )
    still = static * _factor(place, calc, symbol) * column * on_static
    knots, waterline = speed(ship, calc), particulars(ship).waterline
    planing = float(np.clip(2.5 * knots / waterline**0.5 - 6.75, 0, 1))
    if not planing:
        return calc.step("h", f"{static}·{symbol}·(hs + 0.05·L + 0.5){first}", still, "m")
    calc.step("h1", f"{static}·{symbol}·(hs + 0.05·L + 0.5){first}", still, "m")
    impact = 0.007 * knots**2 + 0.008 * knots * waterline_length(ship, calc) ** 0.5 + 0.216 * waterline
    impact *= dynamic * calc.given("kv", "2.2.1", planing) * _factor(place, calc, "kd") * on_dynamic
    calc.step("h2", f"{dynamic}·kv·kd·(0.007·v² + 0.008·v·√Lw + 0.216·Lw){second}", impact, "m")
    return calc.step("h", "max(h1, h2)", max(still, impact), "m")


def _exposure(place: LoadedPlace, calc: Calculation) -> float:
    """kp of 2.4.1."""
    ship, (x, _y, z) = place.ship, place.points.T
    over = float((z - deck_level(ship, x)).min())
    if place.region != "house":
        is_cockpit = place.region == "deck" and over < -_SUNK and place.owner is None
        return calc.given("kp", "2.4.1", 1.1 if is_cockpit else 1)
    if place.normal[0] > 0.5 and x.max() > particulars(ship).midship:
        return calc.given("kp", _("a forward wall"), 1.2)
    if is_superstructure(ship, place.owner):
        return calc.given("kp", "2.4.1", 1)
    height = calc.given("hp", _("over the main deck"), max(0.0, over), "m")
    return calc.step("kp", "1/(1 + 10·hp/L)", 1 / (1 + 10 * height / length(ship, calc)))


def deck_head(place: LoadedPlace, calc: Calculation) -> float:
    text, share = _eased(place.ship, 6)
    column = 0.05 * length(place.ship, calc) + 0.5
    head = 0.85 * _exposure(place, calc) * _factor(place, calc, "ksp") * column * share
    formula = f"0.85·ksp·kp·(0.05·L + 0.5){text}"
    return (
        calc.step("h", f"max({formula}, 0.5)", max(head, _WALKED), "m")
        if place.is_walked
        else calc.step("h", formula, head, "m")
    )


def _collision_bulkhead(place: LoadedPlace, calc: Calculation) -> bool:
    """One that is linked by hand, and on no Bulkhead, may be either."""
    if isinstance(getattr(place.owner, "item", None), Bulkhead):
        return place.owner.item.use == "collision"
    if place.points[:, 0].max() < particulars(place.ship).midship or abs(place.normal[0]) < 0.7:
        return False
    advice = _("Mark it as a Bulkhead too, and choose its Use.")
    return calc.suppose(Lack(advice), yes=_("the collision bulkhead"), no=_("another bulkhead")) == "yes"


def is_collision_bulkhead(place: LoadedPlace, calc: Calculation) -> bool:
    return place.region == "bulkhead" and _collision_bulkhead(place, calc)


def _bulkhead_head(place: LoadedPlace, calc: Calculation) -> float:
    ship, (text, share) = place.ship, _eased(place.ship, 6)
    lowest = place.points[np.argmin(place.points[:, 2])]
    under = -over_deck(ship, np.array([(lowest[0], ship.hull.centreline, lowest[2])]))[0]
    height = calc.given("hg", _("up to the deck"), max(_under_deck(place), under), "m")
    factor = calc.given("ksg", "2.5.1", 1.5 if is_collision_bulkhead(place, calc) else 1)
    head = 0.94 * factor * (height + 0.05 * length(ship, calc) + 0.5) * share
    return calc.step("h", f"0.94·ksg·(hg + 0.05·L + 0.5){text}", head, "m")


def tanks_at(place: LoadedPlace) -> list[Fitting[Tank]]:
    """The integral ones that it bounds."""
    probes = place.points[:: max(1, len(place.points) // 12)]
    probes = probes + 0.15 * (place.points.mean(axis=0) - probes)
    probes = np.concatenate([probes + side * place.normal for side in (0.03, -0.03)])
    return [
        tank
        for tank in fittings_of(Tank, lambda tank: tank.integral)(place.ship)
        if tank.linked
        and (tank.linked.mesh.bounds[0] < probes.max(axis=0)).all()
        and (probes.min(axis=0) < tank.linked.mesh.bounds[1]).all()
        and windings(tank.linked.mesh, probes).any()
    ]


def _tank_head(place: LoadedPlace, calc: Calculation) -> float:
    if not (tanks := tanks_at(place)):
        raise MissingError(_("Mark the Tank that it bounds, and set Integral on that."))
    tank, (text, share) = each_in_turn(calc, tanks), _eased(place.ship, 6)
    top = min(tank.part.mesh.bounds[1, 2], place.ship.hull.mesh.bounds[1, 2])
    below = calc.given("hz", _("up to the tank's top"), max(0.0, top - place.points[:, 2].min()), "m")
    column = below + 0.6 * size_of(calc, tank, "vent_height", "hp") + 1
    head = 0.94 * size_of(calc, tank, "density", "γ") * column * share
    return calc.step("h", f"0.94·γ·(hz + 0.6·hp + 1){text}", head, "m")


def is_low(place: LoadedPlace) -> bool:
    if place.region == "stem":
        return bool(place.points[:, 2].min() < place.ship.design_waterline + OVER_THE_WATER)
    return place.region in ("keel", "bottom", "skeg", "inner bottom")


def head(place: LoadedPlace, calc: Calculation) -> float:
    if place.region == "tank":
        return _tank_head(place, calc)
    if place.region == "bulkhead":
        return _bulkhead_head(place, calc)
    is_wall = place.region == "house" and abs(place.normal[1]) > 0.7 and is_superstructure(place.ship, place.owner)
    if place.region in (*SHELL, "inner bottom") or is_wall:
        return _shell_head(place, calc, is_low(place))
    return deck_head(place, calc)


def unless_skimming(place: LoadedPlace, finding: Finding) -> Finding:
    """On such a bottom the book's loads are only the least, so nothing passes by them."""
    if finding.verdict is Verdict.PASS and is_low(place) and skims_on_a_flat_bottom(place.ship):
        return replace(finding, verdict=Verdict.REFER, advice=_("Record the loads on her bottom that PRS agrees."))
    return finding


for _clause, _title in (
    ("2.1", N_("Where the head is taken")),
    ("2.2.1", N_("Head on the bottom")),
    ("2.3.1", N_("Head on the sides")),
    ("2.3.2", N_("Head on a superstructure's sides")),
    ("2.4.1", N_("Head on decks and houses")),
    ("2.4.2", N_("Least head where the crew walks")),
    ("2.5.1", N_("Head on bulkheads")),
    ("2.6.1", N_("Head in tanks")),
    ("2.7.1", N_("Lesser heads in areas 1, 2 and 3")),
    ("2.7.2", N_("Least head where the crew walks")),
):
    BOOK.applied(_clause, _title, "11.1.1")
