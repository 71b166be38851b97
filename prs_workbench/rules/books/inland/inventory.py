"""13 and 14: loose gear, the ship's boat, and the standards S1 and S2."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import limit, meets, with_concession
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, only_if, stand_in, the_ship
from prs_workbench.ship.kinds.fields import property_name
from prs_workbench.ship.kinds.inland import Convoy, ConvoyCoupling, Helm, Inventory
from prs_workbench.ship.kinds.outfit import Corridor
from prs_workbench.ship.measuring import floors
from prs_workbench.ship.ship import Fitting, Ship, require_sound
from prs_workbench.stability.loading import light_ship

from .anchors import is_small_sailing_vessel
from .book import BOOK, add_limits
from .formations import needed_convoys
from .vessel import dimension, has_type, type_of, water_for
from .vessel_fields import InlandFields

Stores = Fitting[Inventory]

_entered = fittings_of(Inventory)


def _on_board(field: str) -> Check[Stores]:
    def check(stores: Stores, calc: Calculation) -> Finding:
        require_sound(stores.item)
        if not any(getattr(each, field) for each in stores.ship.all(Inventory)):
            raise MissingError(
                _(
                    "Put one on board, and set {field} on “{label}”.",
                    field=property_name(field),
                    label=stores.item.label,
                )
            )
        return calc.holds(True, "")

    return check


def _first(ship: Ship) -> list[Stores]:
    return at_least_one(Inventory)(ship)[:1]


def gangway_length(way: Fitting[Corridor], calc: Calculation) -> Finding | None:
    if is_small_sailing_vessel(way.ship, calc):
        return None
    return with_concession(meets(calc, way, "length", 4, floors.run_of), way.item, "13.1.1.2")


@BOOK.clause("13.1.2", N_("A side ladder, where the side is over 1.5 m high"), _first)
def side_ladder(stores: Stores, calc: Calculation) -> Finding | None:
    ship = stores.ship
    if not stores.item.side_ladder:
        if dimension(ship, calc, "H") <= 1.5:
            return None
        water, line = water_for(ship, light_ship(ship)), ship.deck_line
        side = np.array([ship.hull.midship, ship.hull.centreline, float(line.height(ship.hull.midship))])
        if (
            calc.given("h", _("the light ship's side amidships"), round(side @ water.axes[2] - water.level, 4), "m")
            <= 1.5
        ):
            return None
    return _on_board("side_ladder")(stores, calc)


@BOOK.clause("13.2.1", N_("A ship's boat"), _first)
def boat(stores: Stores, calc: Calculation) -> Finding | None:
    ship, kind = stores.ship, type_of(stores.ship)
    if kind in ("tug", "pusher"):
        is_needed = dimension(ship, calc, "V") > 150
    elif kind in ("passenger", "floating equipment", "pushed barge"):
        is_needed = kind != "pushed barge"
    else:
        is_needed = calc.given("D", _("entered"), ship.vessel.entered("deadweight"), "t") > 150
    return _on_board("boat")(stores, calc) if is_needed else None


def _is_s2(*types: str) -> Callable[[Ship], bool]:
    return lambda ship: InlandFields.of(ship.vessel).equipment_standard == "S2" and has_type(*types)(ship)


def _thruster(ship: Ship, calc: Calculation) -> Finding:
    return calc.holds(InlandFields.of(ship.vessel).bow_thruster, _("Fit a bow thruster, and set BowThruster."))


def passenger_thruster(ship: Ship, calc: Calculation) -> Finding:
    if InlandFields.of(ship.vessel).bow_thruster:
        return calc.holds(True, "")
    return calc.conclude(Verdict.REFER, advice=_("Fit a bow thruster, or record that she manoeuvres as well without."))


def powered_winches(convoy: Fitting[Convoy], calc: Calculation) -> Finding:
    if convoy.item.thruster:
        return calc.holds(True, "")
    ship = convoy.ship
    joints = fittings_of(ConvoyCoupling, lambda joint: joint.joint == "own")(ship) or [stand_in(ship, ConvoyCoupling)]
    for joint in joints:
        require_sound(joint.item)
    is_met = all(joint.item.entered("drive") == "power" for joint in joints)
    if not is_met and InlandFields.of(ship.vessel).bow_thruster and ship.vessel.type != "pusher":
        advice = _("Fit powered coupling winches, or record that her certificate gives S2 only when she sails alone.")
        return calc.conclude(Verdict.REFER, advice=advice)
    return calc.holds(is_met, _("Fit powered coupling winches, or a bow thruster in the foremost barge."))


def controls(helm: Fitting[Helm], calc: Calculation) -> Finding | None:
    if helm.item.radar:
        return None
    finding = meets(calc, helm, "control_spread", 3, relation="≤")
    advice = _("Or record that the wheelhouse is laid out to EN 1864.")
    return replace(finding, verdict=Verdict.REFER, advice=f"{finding.advice} {advice}") if finding.fails else finding


def _convoys(side_by_side: bool) -> Callable[[Ship], list[Fitting[Convoy]]]:
    return lambda ship: [each for each in needed_convoys(ship) if each.item.side_by_side == side_by_side]


_is_motor_vessel = _is_s2("cargo", "tanker", "supply tanker", "work", "special purpose")
_gangways, _boats = at_least_one(Corridor, ("gangway",)), fittings_of(Inventory, lambda stores: stores.boat)
add_limits(
    ("13.1.1.1", N_("A heaving line"), _first, _on_board("heaving_line")),
    ("13.1.1.2", N_("Width of gangways"), _gangways, limit("clear_width", "≥", 400, floors.narrowest)),
    ("13.1.1.2", N_("Length of gangways"), _gangways, gangway_length),
    ("13.1.1.3", N_("A boat hook"), _first, _on_board("boat_hook")),
    ("13.1.1.4", N_("A first aid kit"), _first, _on_board("first_aid_kit")),
    (
        "13.1.1.4",
        N_("Size of its sign"),
        fittings_of(Inventory, lambda stores: stores.first_aid_sign),
        limit("first_aid_sign", "≥", 100),
    ),
    ("13.1.1.5", N_("A notice on saving the drowning"), _first, _on_board("rescue_notice")),
    ("13.1.1.6", N_("A searchlight that is worked from the helm"), _first, _on_board("searchlight")),
    ("13.1.1.7", N_("Magnification of the binoculars"), _first, limit("magnification", "≥", 7)),
    ("13.1.1.7", N_("Objectives of the binoculars"), _first, limit("objective", "≥", 50)),
    ("13.1.1.8", N_("A bin for household refuse"), _first, _on_board("refuse_bin")),
    ("13.1.1.8", N_("Number of bins for oily and harmful waste"), _first, limit("waste_bins", "≥", 5)),
    ("13.1.1.8", N_("Volume of those bins"), _first, limit("bin_volume", "≥", 10)),
    ("13.2.2", N_("Time to launch the boat"), _boats, limit("launch_time", "≤", 300)),
    ("14.2.3", N_("Force on a crank"), _first, limit("crank_force", "≤", 160)),
    ("14.2.4", N_("Spread of the controls"), fittings_of(Helm), controls),
    (
        "14.3.1",
        N_("A bow thruster, for a motor vessel alone"),
        only_if(
            lambda ship: _is_motor_vessel(ship) and (InlandFields.of(ship.vessel).bow_thruster or not ship.all(Convoy)),
            the_ship,
        ),
        _thruster,
    ),
    (
        "14.3.2",
        N_("A bow thruster, for a side-by-side formation"),
        only_if(lambda ship: _is_motor_vessel(ship) and _convoys(True)(ship), the_ship),
        _thruster,
    ),
    ("14.3.3", N_("Powered coupling winches"), only_if(_is_motor_vessel, _convoys(False)), powered_winches),
    ("14.3.4", N_("Powered coupling winches"), only_if(_is_s2("pusher"), _convoys(False)), powered_winches),
    (
        "14.3.5",
        N_("A bow thruster, for a passenger vessel"),
        only_if(_is_s2("passenger"), the_ship),
        passenger_thruster,
    ),
)
BOOK.heading("13.1.1", N_("Loose gear"))
BOOK.applied("15.8.7", N_("The gangway of a small sailing vessel"), "13.1.1.2")
BOOK.confirm(
    "13.1.1.2",
    N_("The gangway has rails, and bright stripes on its edges"),
    fittings_of(Corridor, lambda way: way.use == "gangway"),
)
BOOK.confirm("13.2.2", N_("The boat can be launched when the power fails"), _boats)
BOOK.confirm("14.2.2", N_("One of the crew can launch the boat alone"), _boats)
BOOK.confirm("14.2.4", N_("The controls and instruments are laid out for one helmsman"), the_ship)
BOOK.confirm("14.2.5", N_("The gear that the standard names is worked from the wheelhouse"), the_ship)
BOOK.refer("13.2.1", N_("The boat, by EN 1914"), _boats)
