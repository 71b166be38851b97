"""13 and 14: loose gear, the ship's boat, and the standards S1 and S2."""

from collections.abc import Callable

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import meets, with_concession
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, only_if, stand_in, the_ship
from prs_workbench.ship.kinds.inland import Convoy, ConvoyCoupling, Helm, Inventory
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Corridor
from prs_workbench.ship.measuring import gangways, passage
from prs_workbench.ship.ship import Fitting, Ship, require_sound
from prs_workbench.stability.loading import light_ship

from .anchors import is_small_sailing_vessel
from .book import BOOK
from .formations import needed_convoys, pushed_convoys
from .vessel import deadweight, dimension, has_type, type_of, water_for
from .vessel_fields import InlandFields

Stores = Fitting[Inventory]

_gangways = at_least_one(Corridor, ("gangway",))
_boats = fittings_of(Inventory, lambda stores: stores.boat)


def _inventory(ship: Ship) -> list[Stores]:
    """Gives the first Inventory, or a stand-in, so that each piece of gear is asked for only once."""
    return at_least_one(Inventory)(ship)[:1]


def _is_on_board(stores: Stores, calc: Calculation, field: str) -> Finding:
    """The piece of gear may be set on any Inventory of the vessel."""
    require_sound(stores.item)
    if not any(each.value(field) for each in stores.ship.all(Inventory)):
        raise MissingError(Lack.entry(stores.item, field, N_("Put one on board, and set {field} on “{label}”.")))
    return calc.holds(True, "")


@BOOK.clause("13.1.1.1", N_("A heaving line"), _inventory)
def heaving_line(stores: Stores, calc: Calculation) -> Finding:
    return _is_on_board(stores, calc, "heaving_line")


@BOOK.clause("13.1.1.2", N_("Width of gangways"), _gangways)
def gangway_width(way: Fitting[Corridor], calc: Calculation) -> Finding:
    return meets(calc, way, "clear_width", 400, passage.clear_width)


@BOOK.clause("13.1.1.2", N_("Length of gangways"), _gangways)
def gangway_length(way: Fitting[Corridor], calc: Calculation) -> Finding | None:
    if is_small_sailing_vessel(way.ship, calc):
        return None
    return with_concession(meets(calc, way, "length", 4, gangways.gangway_length), way.item, "13.1.1.2")


@BOOK.clause("13.1.1.3", N_("A boat hook"), _inventory)
def boat_hook(stores: Stores, calc: Calculation) -> Finding:
    return _is_on_board(stores, calc, "boat_hook")


@BOOK.clause("13.1.1.4", N_("A first aid kit"), _inventory)
def first_aid_kit(stores: Stores, calc: Calculation) -> Finding:
    return _is_on_board(stores, calc, "first_aid_kit")


@BOOK.clause("13.1.1.4", N_("Size of its sign"), fittings_of(Inventory, lambda stores: stores.first_aid_sign))
def first_aid_sign(stores: Stores, calc: Calculation) -> Finding:
    return meets(calc, stores, "first_aid_sign", 100)


@BOOK.clause("13.1.1.5", N_("A notice on saving the drowning"), _inventory)
def rescue_notice(stores: Stores, calc: Calculation) -> Finding:
    return _is_on_board(stores, calc, "rescue_notice")


@BOOK.clause("13.1.1.6", N_("A searchlight that is worked from the helm"), _inventory)
def searchlight(stores: Stores, calc: Calculation) -> Finding:
    return _is_on_board(stores, calc, "searchlight")


@BOOK.clause("13.1.1.7", N_("Magnification of the binoculars"), _inventory)
def magnification(stores: Stores, calc: Calculation) -> Finding:
    return meets(calc, stores, "magnification", 7)


@BOOK.clause("13.1.1.7", N_("Objectives of the binoculars"), _inventory)
def objective(stores: Stores, calc: Calculation) -> Finding:
    return meets(calc, stores, "objective", 50)


@BOOK.clause("13.1.1.8", N_("A bin for household refuse"), _inventory)
def refuse_bin(stores: Stores, calc: Calculation) -> Finding:
    return _is_on_board(stores, calc, "refuse_bin")


@BOOK.clause("13.1.1.8", N_("Number of bins for oily and harmful waste"), _inventory)
def waste_bins(stores: Stores, calc: Calculation) -> Finding:
    return meets(calc, stores, "waste_bins", 5)


@BOOK.clause("13.1.1.8", N_("Volume of those bins"), _inventory)
def bin_volume(stores: Stores, calc: Calculation) -> Finding:
    return meets(calc, stores, "bin_volume", 10)


def _has_high_side(ship: Ship, calc: Calculation) -> bool:
    if dimension(ship, calc, "H") <= 1.5:
        return False
    water, hull = water_for(ship, calc, light_ship(ship)), ship.hull
    deck = np.array([hull.midship, hull.centreline, float(ship.deck_line.height(hull.midship))])
    height = round(deck @ water.axes[2] - water.level, 4)
    return calc.given("h", _("the light ship's side amidships"), height, "m") > 1.5


@BOOK.clause("13.1.2", N_("A side ladder, where the side is over 1.5 m high"), _inventory)
def side_ladder(stores: Stores, calc: Calculation) -> Finding | None:
    # A vessel that has the ladder passes without her weights being entered.
    if stores.item.side_ladder or _has_high_side(stores.ship, calc):
        return _is_on_board(stores, calc, "side_ladder")
    return None


def _needs_boat(ship: Ship, calc: Calculation) -> bool:
    vessel_type = type_of(ship)
    if vessel_type in ("passenger", "floating equipment"):
        return True
    if vessel_type == "pushed barge":
        return False
    if vessel_type in ("tug", "pusher"):
        return bool(dimension(ship, calc, "V") > 150)
    return deadweight(ship, calc) > 150


@BOOK.clause("13.2.1", N_("A ship's boat"), _inventory)
def boat(stores: Stores, calc: Calculation) -> Finding | None:
    return _is_on_board(stores, calc, "boat") if _needs_boat(stores.ship, calc) else None


@BOOK.clause("13.2.2", N_("Time to launch the boat"), _boats)
def launch_time(stores: Stores, calc: Calculation) -> Finding:
    return meets(calc, stores, "launch_time", 300, relation="≤")


@BOOK.clause("14.2.3", N_("Force on a crank"), _inventory)
def crank_force(stores: Stores, calc: Calculation) -> Finding:
    return meets(calc, stores, "crank_force", 160, relation="≤")


@BOOK.clause("14.2.4", N_("Spread of the controls"), fittings_of(Helm))
def control_spread(helm: Fitting[Helm], calc: Calculation) -> Finding | None:
    if helm.item.radar:
        return None
    finding = meets(calc, helm, "control_spread", 3, relation="≤")
    advice = _("Or record that the wheelhouse is laid out to EN 1864.")
    return finding.referred(f"{finding.advice} {advice}")


def _is_s2(*types: str) -> Callable[[Ship], bool]:
    return lambda ship: InlandFields.of(ship.vessel).equipment_standard == "S2" and has_type(*types)(ship)


_is_s2_motor_vessel = _is_s2("cargo", "tanker", "supply tanker", "work", "special purpose")


def _has_thruster(ship: Ship) -> bool:
    return InlandFields.of(ship.vessel).bow_thruster


def _is_s2_alone(ship: Ship) -> bool:
    """A vessel with a convoy and no thruster is judged with that convoy only."""
    return _is_s2_motor_vessel(ship) and (_has_thruster(ship) or not ship.all(Convoy))


def _is_s2_side_by_side(ship: Ship) -> bool:
    return _is_s2_motor_vessel(ship) and any(convoy.item.side_by_side for convoy in needed_convoys(ship))


@BOOK.clause("14.3.1", N_("A bow thruster, for a motor vessel alone"), only_if(_is_s2_alone, the_ship))
@BOOK.clause("14.3.2", N_("A bow thruster, for a side-by-side formation"), only_if(_is_s2_side_by_side, the_ship))
def bow_thruster(ship: Ship, calc: Calculation) -> Finding:
    return calc.holds(_has_thruster(ship), _("Fit a bow thruster, and set BowThruster."))


@BOOK.clause("14.3.3", N_("Powered coupling winches"), only_if(_is_s2_motor_vessel, pushed_convoys))
@BOOK.clause("14.3.4", N_("Powered coupling winches"), only_if(_is_s2("pusher"), pushed_convoys))
def powered_winches(convoy: Fitting[Convoy], calc: Calculation) -> Finding:
    if convoy.item.thruster:
        return calc.holds(True, "")
    ship = convoy.ship
    joints = fittings_of(ConvoyCoupling, lambda joint: joint.joint == "own")(ship) or [stand_in(ship, ConvoyCoupling)]
    for joint in joints:
        require_sound(joint.item)
    by_hand = next((joint.item for joint in joints if joint.item.entered("drive") != "power"), None)
    if by_hand and _has_thruster(ship) and type_of(ship) != "pusher":
        wording = N_("Fit powered coupling winches, or record that her certificate gives S2 only when she sails alone.")
        return calc.refer(Lack.entry(by_hand, "drive", wording))
    return calc.holds(by_hand is None, _("Fit powered coupling winches, or a bow thruster in the foremost barge."))


@BOOK.clause("14.3.5", N_("A bow thruster, for a passenger vessel"), only_if(_is_s2("passenger"), the_ship))
def passenger_thruster(ship: Ship, calc: Calculation) -> Finding:
    if _has_thruster(ship):
        return calc.holds(True, "")
    wording = N_("Fit a bow thruster, or record that she manoeuvres as well without.")
    return calc.refer(Lack.entry(ship.vessel, "bow_thruster", wording))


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
