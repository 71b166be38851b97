"""8: the view from the wheelhouse, and wheelhouses that lift."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from math import radians, tan

import numpy as np

from prs_workbench.errors import MissingError, PrsError
from prs_workbench.geometry.sight import Shadows
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.rooms import near
from prs_workbench.rules.common.sizes import limit, meets, show_dimension, size_of
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, only_if
from prs_workbench.ship.kinds.inland import Convoy, Helm, WheelhouseLift
from prs_workbench.ship.kinds.outfit import Room, Seat, Window
from prs_workbench.ship.measuring.measure import Measure
from prs_workbench.ship.measuring.solids import solids_of
from prs_workbench.ship.measuring.views import EYE, Lookout, Outlook, Water
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK, add_limits
from .vessel import ask, dimension, has_type, light_water
from .view_plans import show_blind_zone, show_line, show_sectors

Post = Fitting[Helm]

_SLENDER = 0.3  # m
_AHEAD = 0.01  # degrees

SLENDER = BOOK.reading(
    "8.2.3 slender",
    N_("Only a thing under 0.3 m wide hides the water dead ahead, and the book does not say whether that counts."),
    counts=N_("anything that hides the water dead ahead counts"),
    not_counted=N_("a mast or a post does not count"),
)

_helms = fittings_of(Helm)


def _lookout(helm: Post) -> Lookout:
    lookout = helm.ship.remembered((Lookout, helm.part), partial(Lookout, helm.ship, helm.part))
    if lookout.is_indoors and not lookout.windows and not _outlook(lookout, _level(helm.ship), False).field(180):
        raise MissingError(_("“{label}” is walled in: mark the wheelhouse's Windows.", label=helm.part.label))
    rooms = fittings_of(Room, lambda room: room.use == "wheelhouse" and room.parts)(helm.ship)
    if not lookout.is_indoors and any(near(room, [helm]) for room in rooms):
        raise MissingError(_("Draw the walls and the roof around “{label}”, as a Deckhouse.", label=helm.part.label))
    return lookout


def _level(ship: Ship) -> Water:
    return Water(np.eye(3), ship.hull.baseline + (ship.vessel.design_draught or 0.0))


def _outlook(lookout: Lookout, water: Water, with_cargo: bool, height: float = EYE) -> Outlook:
    key = lookout, water.axes.tobytes(), water.level, with_cargo, height
    return lookout.ship.remembered(key, partial(Outlook, lookout, water, with_cargo, height))


def _in_service(helm: Post, calc: Calculation, height: float = EYE) -> Outlook:
    """Laden on an even keel and, where the weights are entered, light at her trim."""
    ship, lookout = helm.ship, _lookout(helm)
    calc.given("ze", _("the eye over the baseline"), lookout.eye(height)[2] - ship.hull.baseline, "m")
    if ship.scenery:
        calc.note(_("Parts that are shown and not marked count too: {count}.", count=len(ship.scenery)))
    with suppress(PrsError):
        water = light_water(ship)
        if calc.worst_of(laden=_("laden"), light=_("light")) == "light":
            _trim(calc, water)
            return _outlook(lookout, water, False, height)
    return _outlook(lookout, _level(ship), True, height)


def _trim(calc: Calculation, water: Water) -> None:
    calc.given("ψ", _("trim by the bow"), float(-np.degrees(np.arcsin(water.axes[2, 0]))), "°")


def _with_obstacles(finding: Finding) -> Finding:
    names = ", ".join(finding.obstacles)
    return replace(finding, notes=(*finding.notes, _("In the way: {parts}.", parts=names))) if names else finding


def _field(half: float, required: float) -> Check[Post]:
    def check(helm: Post, calc: Calculation) -> Finding:
        calc.needs(_("free view"), required, "°")
        outlook = _in_service(helm, calc)
        show_sectors(outlook, calc, half)
        return _with_obstacles(calc.judge(round(outlook.field(half), 3), _("Open {shortfall} more to his view.")))

    return check


@BOOK.clause("8.2.2.2", N_("Nothing stands in the line of sight ahead"), _helms)
def line_of_sight(helm: Post, calc: Calculation) -> Finding:
    outlook = _in_service(helm, calc)
    parts = outlook.parts_behind(
        outlook.horizon.only((outlook.horizon.low < _AHEAD) & (outlook.horizon.high > -_AHEAD))
    )
    show_line(outlook, calc, parts)
    return _with_obstacles(calc.holds(not parts, _("Move it, or the helm, aside.")))


def _blind(outlook: Outlook, calc: Calculation, title: str, most: float | None) -> float:
    """From the bow, along the ship: dead ahead of the eye or, from a helm off the centreline, over the stem."""
    bow = outlook.bow
    calc.given("he", _("the eye over the water"), outlook.eye_height, "m")
    calc.given("xb", _("from the eye to the bow"), bow[0], "m")

    def along(bearing: float) -> tuple[float, float, float, Shadows]:
        ((distance, shadows),) = outlook.hidden_water(np.array([bearing]))
        return distance * np.cos(np.radians(bearing)) - bow[0], bearing, distance, shadows

    def beside(found: tuple[float, float, float, Shadows]) -> tuple[float, float, float, Shadows]:
        away = min(
            (np.linalg.norm((part.mesh.middle - outlook.eye)[:2]) for part in outlook.parts_behind(found[3])),
            default=bow[0],
        )
        turn = np.degrees(np.arctan2(_SLENDER / 2, max(1.0, float(away))))
        return min(found, max(along(found[1] - turn), along(found[1] + turn), key=_first), key=_first)

    lines = [along(bearing) for bearing in {0.0, float(np.degrees(np.arctan2(bow[1], bow[0])).round(6))}]
    worst = max(lines, key=_first)
    if most is not None and worst[0] > most:
        past = max(map(beside, lines), key=_first)
        worst = past if past[0] <= most and calc.reading(SLENDER) == "not_counted" else worst
    show_blind_zone(outlook, calc, worst[1], worst[2], outlook.parts_behind(worst[3]), title)
    return max(0.0, round(worst[0], 4))


def _is_laden(ship: Ship) -> bool:
    return any(each.is_cargo for each in solids_of(ship)) or any(convoy.parts for convoy in ship.all(Convoy))


def _first(entry: tuple[float, float, float, Shadows]) -> float:
    return entry[0]


@BOOK.clause("8.2.3", N_("Blind distance before the bow"), at_least_one(Helm))
def blind_distance(helm: Post, calc: Calculation) -> Finding:
    ship = helm.ship
    most = calc.step("x_max", "min(2·L, 250)", min(2 * dimension(ship, calc, "L"), 250), "m")
    calc.needs(_("blind distance"), most, "m", "≤")
    lookout, water = _lookout(helm), light_water(ship)
    _trim(calc, water)
    calc.note(_("With no cargo, half stores and no ballast."))
    distance = _blind(
        _outlook(lookout, water, False),
        calc,
        _("Visibility plan: ahead from {label}, light", label=helm.part.label),
        most,
    )
    if not np.isfinite(distance):
        return _with_obstacles(calc.holds(False, _("He sees no water ahead: raise the helm, or clear his view.")))
    return _with_obstacles(
        calc.judge(distance, _("Raise the helm, or lower what is in the way: it is {shortfall} too long."))
    )


@BOOK.clause(
    "8.2.3", N_("Blind distance with deck cargo, for information"), only_if(_is_laden, _helms), recommendation=True
)
def with_cargo(helm: Post, calc: Calculation) -> Finding:
    ship = helm.ship
    outlook = _outlook(_lookout(helm), Water(np.eye(3), ship.design_waterline), True)
    calc.note(_("At the design draught, on an even keel."))
    distance = _blind(outlook, calc, _("Visibility plan: ahead from {label}, laden", label=helm.part.label), None)
    if not np.isfinite(distance):
        return _with_obstacles(calc.holds(False, _("He sees no water ahead: raise the helm, or clear his view.")))
    return _with_obstacles(calc.state(_("blind distance"), distance, "m"))


@BOOK.clause("8.2.5", N_("The view upwards, from an eye at 1800 mm"), _helms)
def upward_view(helm: Post, calc: Calculation) -> Finding:
    calc.needs(_("view upwards"), 10, "°")
    outlook = _in_service(helm, calc, 1.8)
    elevation, bearing = outlook.upward()
    calc.given("β", _("bearing from dead ahead"), bearing, "°")
    top = outlook.point(np.array([bearing]), np.array([3.0]), -3 * tan(radians(min(elevation, 60))))[0]
    show_dimension(calc, helm.ship, np.array([outlook.eye, top]))
    return calc.judge(round(elevation, 3), _("Raise the top of the forward windows: {shortfall} are lacking."))


@dataclass(frozen=True, eq=False)
class Pane(Fitting[Window]):
    lookout: Lookout


def _panes(ship: Ship) -> list[Pane]:
    lookouts = [
        ship.remembered((Lookout, part), partial(Lookout, ship, part)) for helm in ship.all(Helm) for part in helm.parts
    ]
    return list(
        {
            each.linked: Pane(ship, each.item, each.linked, lookout) for lookout in lookouts for each in lookout.windows
        }.values()
    )


@BOOK.clause("8.2.7", N_("The forward windows are raked, or anti-reflective"), _panes)
def reflections(pane: Pane, calc: Calculation) -> Finding | None:
    forward, side, _up = pane.lookout.outward(pane.part.mesh)
    if forward <= max(0.1, 0.9 * abs(side)):
        return None
    if pane.item.anti_reflective:
        return calc.holds(True, "")
    relation, required = (
        ("≥", 10) if size_of(Calculation({}, {}), pane, "rake", "x", pane.lookout.rake) < 17.5 else ("≤", 25)
    )
    remedy = _("Rake it 10° to 25°, with its top outwards, or fit AntiReflective glass.")
    return meets(
        calc, pane, "rake", required, lambda mesh: Measure(round(pane.lookout.rake(mesh).value, 2)), relation, remedy
    )


@BOOK.clause("8.2.7", N_("The wheelhouse's windows are marked"), _helms)
def glazed(helm: Post, calc: Calculation) -> Finding | None:
    lookout = _lookout(helm)
    if not lookout.is_indoors:
        advice = _("Nothing is drawn over the helm. Draw the wheelhouse, or tick it if she is steered from the open.")
        return calc.conclude(Verdict.CONFIRM, advice=advice)
    if lookout.windows:
        return None
    raise ask(helm.ship, "Window")


def _off_the_floor(ship: Ship) -> list[Post]:
    """One that is drawn too high would give the helmsman a view that he has not."""
    return [
        helm
        for helm in _helms(ship)
        if helm.linked and not ship.remembered((Lookout, helm.part), partial(Lookout, ship, helm.part)).is_on_a_floor
    ]


def _lift_capacity(lift: Fitting[WheelhouseLift], calc: Calculation) -> Finding:
    return meets(calc, lift, "capacity", calc.step("Q", "1.5·m", 1.5 * size_of(calc, lift, "mass", "m"), "t"))


def _emergency_lowering(lift: Fitting[WheelhouseLift], calc: Calculation) -> Finding:
    return meets(calc, lift, "emergency_time", size_of(calc, lift, "lowering_time", "t"), relation="≤")


_lifts = fittings_of(WheelhouseLift)
add_limits(
    ("8.1.2", N_("Noise at the helm"), _helms, limit("noise", "≤", 70)),
    ("8.2.2.1", N_("Free view all round"), at_least_one(Helm), _field(180, 240)),
    ("8.2.2.1", N_("Free view in the forward half"), _helms, _field(90, 140)),
    ("8.2.7", N_("Light through the wheelhouse's windows"), _panes, limit("transmittance", "≥", 75)),
    ("8.4.1", N_("Capacity of the wheelhouse's lift"), _lifts, _lift_capacity),
    ("8.4.6", N_("Persons who lower the wheelhouse"), _lifts, limit("persons", "≤", 1)),
    ("8.4.7", N_("Time to lower it in an emergency"), _lifts, _emergency_lowering),
)
BOOK.heading("8.2.2", N_("The field of view"))
BOOK.applied("8.2.1", N_("A sufficient view all round"), "8.2.2.1")
BOOK.applied("8.2.4", N_("The eye is 1650 mm over the deck at the helm"), "8.2.2.1")
BOOK.applied("1.4.1.1", N_("Documents before she is built, with the visibility plan"), "8.2.2.1")
BOOK.confirm("8.1.1", N_("The helmsman can do all his work under way"), _helms)
BOOK.confirm("8.1.3", N_("At a radar helm he can do it seated"), fittings_of(Helm, lambda helm: helm.radar))
BOOK.confirm("8.2.2.3", N_("A pusher's helmsman sees the coupling gear"), only_if(has_type("pusher"), _helms))
BOOK.confirm("8.2.2.4", N_("The windows stay clear in rain and frost"), _panes)
BOOK.confirm("8.2.4", N_("The side and after windows reach as low and as high as they can"), _panes)
BOOK.confirm("8.2.4", N_("The helm's lowest point is at the floor, though none is drawn there"), _off_the_floor)
BOOK.confirm("8.2.6", N_("The forward windows are kept clear in any weather"), _panes)
BOOK.confirm("8.2.7", N_("The wheelhouse's windows are of safety glass"), _panes)
BOOK.confirm("8.2.8", N_("No one who is seated blocks his view"), only_if(fittings_of(Seat), _helms))
BOOK.confirm("8.3.2", N_("The wheelhouse is locked safely at any height, and can be freed with no power"), _lifts)
BOOK.confirm("8.3.3", N_("Lifting it hinders no work in it"), _lifts)
BOOK.confirm("8.3.4", N_("Its end positions are signalled"), _lifts)
BOOK.confirm("8.3.5", N_("An alarm is seen and heard as it moves"), _lifts)
BOOK.confirm("8.3.6", N_("That alarm is independent of other systems"), _lifts)
BOOK.confirm("8.4.2", N_("The lift neither jams nor overruns, at any load, heel or trim"), _lifts)
BOOK.confirm("8.4.3", N_("The lift works in all conditions of service"), _lifts)
BOOK.confirm("8.4.4", N_("It can be stopped anywhere, and left safely"), _lifts)
BOOK.confirm("8.4.5", N_("It stops by itself at its ends"), _lifts)
BOOK.confirm("8.4.7", N_("It can be lowered with no power, from inside and from outside"), _lifts)
BOOK.confirm("8.4.8", N_("Its hydraulics serve nothing else, unless PRS agrees"), _lifts)
