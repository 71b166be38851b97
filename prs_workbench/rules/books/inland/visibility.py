"""8.1 and 8.2: the wheelhouse, and the view from it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import atan2, cos, radians, sin, tan
from typing import NamedTuple

import numpy as np

from prs_workbench.errors import MissingError, PrsError
from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sight import Shadows
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.helms import even_keel, lookout_at, lookout_of, outlook_of, past_open_spaces
from prs_workbench.rules.common.sizes import meets, show_dimension, value_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, only_if
from prs_workbench.ship.kinds.inland import Convoy, Helm
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Window
from prs_workbench.ship.measuring.measure import Measure
from prs_workbench.ship.measuring.solids import solids_of
from prs_workbench.ship.measuring.views import EYE, Lookout, Outlook, Water
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK
from .vessel import dimension, light_loading, water_for
from .view_plans import show_blind_zone, show_line, show_sectors

_SLENDER = 0.3  # m
_AHEAD = 0.01  # degrees
_SLIT = 2.0  # degrees; a narrower view beside a pane is only the play in its opening

SLENDER = BOOK.reading(
    "8.2.3 slender",
    N_("Only a thing under 0.3 m wide hides the water dead ahead, and the book does not say whether that counts."),
    counts=N_("anything that hides the water dead ahead counts"),
    not_counted=N_("a mast or a post does not count"),
)

_helms = fittings_of(Helm)


def _steepest_trims(ship: Ship) -> list[Water]:
    """She cannot trim further than from her deck at one end to her bottom at the other."""
    length, _breadth, depth = ship.hull.mesh.extents
    angle, level = atan2(depth, length), even_keel(ship).level
    return [
        Water(np.array([(cos(each), 0, sin(each)), (0, 1, 0), (-sin(each), 0, cos(each))]), level)
        for each in (angle, -angle)
    ]


def judge_in_service(
    helm: Fitting[Helm], calc: Calculation, judge: Callable[[Outlook, Calculation], Finding], height: float = EYE
) -> Finding:
    """Judges the view when she is laden on an even keel, and when she is light and trimmed.

    While her weights are not known, the view passes only if it does so at any trim.
    """
    ship, lookout = helm.ship, lookout_of(helm)
    calc.given("ze", _("the eye over the baseline"), lookout.eye(height)[2] - ship.hull.baseline, "m")
    if ship.scenery:
        calc.note(_("Parts that are shown and not marked count too: {count}.", count=len(ship.scenery)))
    laden = outlook_of(lookout, even_keel(ship), with_cargo=True, height=height)
    try:
        water = water_for(ship, calc, light_loading(ship))
    except PrsError as error:
        trimmed = (outlook_of(lookout, each, with_cargo=False, height=height) for each in _steepest_trims(ship))
        calc.note(_("Her light trim is not known, so the steepest trims are tried too."))
        finding = judge(laden, calc)
        if not finding.fails and any(judge(outlook, calc).fails for outlook in trimmed):
            return finding.lacking(Lack.of(error))
        return finding
    if calc.worst_of(laden=_("laden"), light=_("light")) == "laden":
        return judge(laden, calc)
    _record_trim(calc, water)
    return judge(outlook_of(lookout, water, with_cargo=False, height=height), calc)


def _record_trim(calc: Calculation, water: Water) -> None:
    calc.given("ψ", _("trim by the bow"), float(-np.degrees(np.arcsin(water.axes[2, 0]))), "°")


def _with_obstacles(finding: Finding) -> Finding:
    names = ", ".join(finding.obstacles)
    return replace(finding, notes=(*finding.notes, _("In the way: {parts}.", parts=names))) if names else finding


@BOOK.clause("8.1.2", N_("Noise at the helm"), _helms)
def noise(helm: Fitting[Helm], calc: Calculation) -> Finding:
    return meets(calc, helm, "noise", 70, relation="≤")


def _judge_free_view(helm: Fitting[Helm], calc: Calculation, to_each_side: float, required: float) -> Finding:
    """Judges the sum of the free sectors within an angle to each side of dead ahead. Angles are in degrees."""
    calc.needs(_("free view"), required, "°")

    def judge(outlook: Outlook, calc: Calculation) -> Finding:
        show_sectors(outlook, calc, to_each_side)
        free = round(outlook.field(to_each_side), 3)
        return _with_obstacles(calc.judge(free, _("Open {shortfall} more to his view.")))

    return judge_in_service(helm, calc, judge)


@BOOK.clause("8.2.2.1", N_("Free view all round"), at_least_one(Helm))
@past_open_spaces
def view_all_round(helm: Fitting[Helm], calc: Calculation) -> Finding:
    return _judge_free_view(helm, calc, to_each_side=180, required=240)


@BOOK.clause("8.2.2.1", N_("Free view in the forward half"), _helms)
@past_open_spaces
def view_forward(helm: Fitting[Helm], calc: Calculation) -> Finding:
    return _judge_free_view(helm, calc, to_each_side=90, required=140)


def _judge_line_of_sight(outlook: Outlook, calc: Calculation) -> Finding:
    parts = outlook.parts_behind(
        outlook.horizon.only((outlook.horizon.low < _AHEAD) & (outlook.horizon.high > -_AHEAD))
    )
    show_line(outlook, calc, parts)
    return _with_obstacles(calc.holds(not parts, _("Move it, or the helm, aside.")))


@BOOK.clause("8.2.2.2", N_("Nothing stands in the line of sight ahead"), _helms)
@past_open_spaces
def line_of_sight(helm: Fitting[Helm], calc: Calculation) -> Finding:
    return judge_in_service(helm, calc, _judge_line_of_sight)


class _SightLine(NamedTuple):
    """A line from the eye to the nearest water that is seen on one bearing."""

    blind: float  # m, from the bow and along the ship
    bearing: float  # degrees
    distance: float  # m, from the eye and along the bearing
    shadows: Shadows


def _sight_line(outlook: Outlook, bearing: float) -> _SightLine:
    ((distance, shadows),) = outlook.hidden_water(np.array([bearing]))
    return _SightLine(distance * np.cos(np.radians(bearing)) - outlook.bow[0], bearing, distance, shadows)


def _blindest(lines: list[_SightLine]) -> _SightLine:
    return max(lines, key=lambda line: line.blind)


def _past_slender_parts(outlook: Outlook, line: _SightLine) -> _SightLine:
    """Looks just to each side of the nearest obstacle, and gives the worse of the two lines if it sees nearer water."""
    ranges = [np.linalg.norm((part.mesh.middle - outlook.eye)[:2]) for part in outlook.parts_behind(line.shadows)]
    nearest = float(min(ranges, default=outlook.bow[0]))
    turn = np.degrees(np.arctan2(_SLENDER / 2, max(1.0, nearest)))
    beside = _blindest([_sight_line(outlook, line.bearing - turn), _sight_line(outlook, line.bearing + turn)])
    return beside if beside.blind < line.blind else line


def _blind_distance(outlook: Outlook, calc: Calculation, title: str, most: float = np.inf) -> float:
    """Gives the blind distance in m, dead ahead of the eye or, from a helm off the centreline, over the stem.

    Where only a slender part makes it more than `most`, both readings of 8.2.3 are tried.
    """
    bow = outlook.bow
    calc.given("he", _("the eye over the water"), outlook.eye_height, "m")
    calc.given("xb", _("from the eye to the bow"), bow[0], "m")
    over_stem = float(np.degrees(np.arctan2(bow[1], bow[0])).round(6))
    lines = [_sight_line(outlook, bearing) for bearing in {0.0, over_stem}]
    worst = _blindest(lines)
    if worst.blind > most:
        past = _blindest([_past_slender_parts(outlook, line) for line in lines])
        if past.blind <= most and calc.reading(SLENDER) == "not_counted":
            worst = past
    show_blind_zone(outlook, calc, worst.bearing, worst.distance, outlook.parts_behind(worst.shadows), title)
    return max(0.0, round(worst.blind, 4))


def _is_laden(ship: Ship) -> bool:
    return any(each.is_cargo for each in solids_of(ship)) or any(convoy.parts for convoy in ship.all(Convoy))


@BOOK.clause("8.2.3", N_("Blind distance before the bow"), at_least_one(Helm))
@past_open_spaces
def blind_distance(helm: Fitting[Helm], calc: Calculation) -> Finding:
    ship = helm.ship
    most = calc.step("x_max", "min(2·L, 250)", min(2 * dimension(ship, calc, "L"), 250), "m")
    calc.needs(_("blind distance"), most, "m", "≤")
    lookout, water = lookout_of(helm), water_for(ship, calc, light_loading(ship))
    _record_trim(calc, water)
    calc.note(_("With no cargo, half stores and no ballast."))
    title = _("Visibility plan: ahead from {label}, light", label=helm.part.label)
    distance = _blind_distance(outlook_of(lookout, water, with_cargo=False), calc, title, most)
    if not np.isfinite(distance):
        return _with_obstacles(calc.holds(False, _("He sees no water ahead: raise the helm, or clear his view.")))
    return _with_obstacles(
        calc.judge(distance, _("Raise the helm, or lower what is in the way: it is {shortfall} too long."))
    )


@BOOK.clause(
    "8.2.3", N_("Blind distance with deck cargo, for information"), only_if(_is_laden, _helms), recommendation=True
)
@past_open_spaces
def laden_blind_distance(helm: Fitting[Helm], calc: Calculation) -> Finding:
    ship = helm.ship
    outlook = outlook_of(lookout_of(helm), Water(np.eye(3), ship.design_waterline), with_cargo=True)
    calc.note(_("At the design draught, on an even keel."))
    distance = _blind_distance(outlook, calc, _("Visibility plan: ahead from {label}, laden", label=helm.part.label))
    if not np.isfinite(distance):
        return _with_obstacles(calc.holds(False, _("He sees no water ahead: raise the helm, or clear his view.")))
    return _with_obstacles(calc.state(_("blind distance"), distance, "m"))


def _judge_upward_view(outlook: Outlook, calc: Calculation) -> Finding:
    elevation, bearing = outlook.upward()
    calc.given("β", _("bearing from dead ahead"), bearing, "°")
    top = outlook.point(np.array([bearing]), np.array([3.0]), -3 * tan(radians(min(elevation, 60))))[0]
    show_dimension(calc, outlook.lookout.ship, np.array([outlook.eye, top]))
    return calc.judge(round(elevation, 3), _("Raise the top of the forward windows: {shortfall} are lacking."))


@BOOK.clause("8.2.5", N_("The view upwards, from an eye at 1800 mm"), _helms)
@past_open_spaces
def upward_view(helm: Fitting[Helm], calc: Calculation) -> Finding:
    calc.needs(_("view upwards"), 10, "°")
    return judge_in_service(helm, calc, _judge_upward_view, height=1.8)


@dataclass(frozen=True, eq=False)
class Pane(Fitting[Window]):
    lookout: Lookout


def _panes(ship: Ship) -> list[Pane]:
    lookouts = [lookout_at(ship, part) for helm in ship.all(Helm) for part in helm.parts]
    # A window that several helms share is judged once.
    panes = {
        each.linked: Pane(ship, each.item, each.linked, lookout) for lookout in lookouts for each in lookout.windows
    }
    return list(panes.values())


def _faces_forward(lookout: Lookout, pane: Mesh) -> bool:
    return bool(lookout.forward_faces(pane).any())


def _unglazed_bearings(lookout: Lookout) -> Floats:
    """The bearings, a degree apart, on which the helmsman sees out through no pane that is marked."""
    bearings = np.arange(-179.5, 180)
    free = outlook_of(lookout, even_keel(lookout.ship), with_cargo=False).horizon.gaps(-180, 180)
    is_open = ((free[:, :1] < bearings) & (bearings < free[:, 1:])).any(axis=0)
    for pane in lookout.windows:
        corners = (lookout.light(pane.part.mesh).surface.triangles - lookout.eye())[:, :, :2] @ (1, 1j)
        middles = corners.mean(axis=1, keepdims=True)
        turns = np.angle(corners / middles, deg=True)
        off = np.angle(np.exp(1j * np.radians(bearings)) / middles, deg=True)
        is_open &= ((off < turns.min(axis=1)[:, None] - _SLIT) | (off > turns.max(axis=1)[:, None] + _SLIT)).all(axis=0)
    return bearings[is_open]


@BOOK.clause("8.2.7", N_("The forward windows are raked, or anti-reflective"), _panes)
def reflections(pane: Pane, calc: Calculation) -> Finding | None:
    if not _faces_forward(pane.lookout, pane.part.mesh):
        return None
    if pane.item.anti_reflective:
        return calc.holds(True, "")

    def rake(mesh: Mesh) -> Measure:
        return Measure(round(float(max(pane.lookout.rakes(mesh), key=lambda each: abs(each - 17.5))), 2))

    remedy = _("Rake it 10° to 25°, with its top outwards, or fit AntiReflective glass.")
    # The rake is judged against the nearer end of its range.
    if value_of(pane, "rake", rake) < 17.5:
        return meets(calc, pane, "rake", 10, rake, "≥", remedy)
    return meets(calc, pane, "rake", 25, rake, "≤", remedy)


@BOOK.clause("8.2.7", N_("The wheelhouse's windows are marked"), _helms)
def glazed(helm: Fitting[Helm], calc: Calculation) -> Finding | None:
    lookout = lookout_of(helm)
    if not lookout.is_indoors:
        advice = _("Nothing is drawn over the helm. Draw the wheelhouse, or tick it if she is steered from the open.")
        return calc.confirm(advice)
    if not lookout.windows:
        raise MissingError(Lack.new_item(helm.ship.vessel, Window))
    unglazed = _unglazed_bearings(lookout)
    if (np.abs(unglazed) < 45).any() or not any(_faces_forward(lookout, pane.part.mesh) for pane in lookout.windows):
        raise MissingError(Lack.mark(Window, N_("Mark each {kind} ahead of “{label}”."), label=helm.part.label))
    if len(unglazed):
        return calc.confirm(_("He sees out through an opening with no Window. Mark it, or tick it if it has no glass."))
    return None


@BOOK.clause("8.2.7", N_("Light through the wheelhouse's windows"), _panes)
def transmittance(pane: Pane, calc: Calculation) -> Finding:
    return meets(calc, pane, "transmittance", 75)


def _off_the_floor(ship: Ship) -> list[Fitting[Helm]]:
    """A helm that is drawn too high would give the helmsman a better view than he really has."""
    return [helm for helm in _helms(ship) if helm.linked and not lookout_at(ship, helm.part).is_on_a_floor]


BOOK.heading("8.2.2", N_("The field of view"))
BOOK.applied("8.2.1", N_("A sufficient view all round"), "8.2.2.1")
BOOK.applied("8.2.4", N_("The eye is 1650 mm over the deck at the helm"), "8.2.2.1")
BOOK.applied("1.4.1.1", N_("Documents before she is built, with the visibility plan"), "8.2.2.1")
BOOK.confirm("8.1.1", N_("The helmsman can do all his work under way"), _helms)
BOOK.confirm("8.1.3", N_("At a radar helm he can do it seated"), fittings_of(Helm, lambda helm: helm.radar))
BOOK.confirm("8.2.2.4", N_("The windows stay clear in rain and frost"), _panes)
BOOK.confirm("8.2.4", N_("The side and after windows reach as low and as high as they can"), _panes)
BOOK.confirm("8.2.4", N_("The helm's lowest point is at the floor, though none is drawn there"), _off_the_floor)
BOOK.confirm("8.2.6", N_("The forward windows are kept clear in any weather"), _panes)
BOOK.confirm("8.2.7", N_("The wheelhouse's windows are of safety glass"), _panes)
