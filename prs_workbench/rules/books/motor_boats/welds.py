"""13: welds."""

from typing import NamedTuple

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.numbers import amount
from prs_workbench.rules.engine.targets import fittings_of, only_if, stand_in, the_ship
from prs_workbench.ship.kinds.joints import Weld
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK
from .metal_plating import is_of_metal, metal_bays
from .panels import one_of_each_plate, thickness_of_plate
from .uses import with_use

Seam = Fitting[Weld]


class _Runs(NamedTuple):
    """The runs of an intermittent weld, or the slots of a slot weld, in mm."""

    length: float
    pitch: float


# By the greatest thickness, in mm.
_RUNS = {4.5: _Runs(25, 100), 6.5: _Runs(30, 120), 8.5: _Runs(40, 160), np.inf: _Runs(55, 220)}

_butts, _laps = with_use(Weld, "butt"), with_use(Weld, "lap")
_slots, _intermittent = with_use(Weld, "slot"), with_use(Weld, "intermittent")
_one_sided_butts = fittings_of(Weld, lambda weld: weld.use == "butt" and weld.one_sided)


def _stepped_butts(ship: Ship) -> list[Seam]:
    """Where her shell has plates of several thicknesses and no butt says so, each butt is asked for its other one."""
    butts = _butts(ship)
    if (stepped := [weld for weld in butts if weld.item.other_thickness or weld.item.taper]) or not butts:
        return stepped
    shell = one_of_each_plate(bay for bay in metal_bays(ship) if bay.panel.region in ("keel", "bottom", "side"))
    return butts if len(set(map(thickness_of_plate, shell))) > 1 else []


def _fillets(ship: Ship) -> list[Seam]:
    if entered := with_use(Weld, "fillet", "intermittent", "lap", "slot")(ship):
        return entered
    return [stand_in(ship, Weld, use="fillet")] if is_of_metal(ship) else []


def _thickness(weld: Seam, calc: Calculation) -> float:
    """Records g, the thickness of the thinner of the parts that are joined, in mm."""
    return size_of(calc, weld, "thickness", "g")


def _runs_for(weld: Seam, calc: Calculation) -> _Runs:
    thickness = _thickness(weld, calc)
    return _RUNS[min(most for most in _RUNS if thickness <= most)]


def _least_throat(thickness: float) -> float:
    """Gives the throat of 13.4.1, in mm. A thickness that ends one row and starts the next takes the heavier."""
    if thickness < 4:
        return 2.0
    if thickness < 6.5:
        return 2.5
    return 3.0 if thickness <= 8 else 3.5


@BOOK.clause("13.2.2", N_("Distance from a butt weld"), fittings_of(Weld, lambda weld: weld.butt_distance))
def distance_from_butt(weld: Seam, calc: Calculation) -> Finding:
    return meets(calc, weld, "butt_distance", 100 if weld.item.use == "butt" else 50)


@BOOK.clause("13.2.3", N_("Continuous weld at a stiffener's end"), with_use(Weld, "stiffener end"))
def stiffener_end(weld: Seam, calc: Calculation) -> Finding:
    return meets(calc, weld, "length", calc.step("x_min", "1.5·h", 1.5 * size_of(calc, weld, "depth", "h"), "mm"))


@BOOK.clause("13.3.1", N_("A butt is entered for her thickest plating"), only_if(is_of_metal, the_ship))
def has_butt(ship: Ship, calc: Calculation) -> Finding | None:
    thickest = max(map(thickness_of_plate, one_of_each_plate(metal_bays(ship))), default=0)
    if all(max(weld.item.thickness or 0, weld.item.other_thickness or 0) < thickest for weld in _butts(ship)):
        wording = N_("Add a {kind} whose Use is butt, with a Thickness of {size}.")
        raise MissingError(Lack.mark(Weld, wording, {"use": "butt"}, size=amount(thickest, "mm")))
    return None


@BOOK.clause("13.3.1", N_("Thick butts are bevelled"), _butts)
def bevelled(weld: Seam, calc: Calculation) -> Finding | None:
    if max(_thickness(weld, calc), weld.item.other_thickness or 0) <= 5:
        return None
    if not weld.item.one_sided:
        calc.note(_("It is taken as welded from both sides, as OneSided is not set."))
    return calc.holds(weld.item.bevelled, _("Bevel its edges, and set Bevelled."))


@BOOK.clause("13.3.1", N_("The thickest butt that is welded from one side"), _one_sided_butts)
def one_sided_butt(weld: Seam, calc: Calculation) -> Finding:
    return meets(calc, weld, "thickness", 3, relation="≤")


@BOOK.clause("13.3.2", N_("Taper of a butt's thicker part"), _stepped_butts)
def taper(weld: Seam, calc: Calculation) -> Finding | None:
    thinner, thicker = sorted((_thickness(weld, calc), size_of(calc, weld, "other_thickness", "g2")))
    return meets(calc, weld, "taper", 3) if thicker - thinner > min(0.25 * thinner, 3) else None


@BOOK.clause("13.4.1", N_("Throat of a fillet"), _fillets)
def throat(weld: Seam, calc: Calculation) -> Finding:
    return meets(calc, weld, "throat", _least_throat(_thickness(weld, calc)))


@BOOK.clause("13.4.2", N_("Length of an intermittent weld's runs"), _intermittent, recommendation=True)
@BOOK.clause("13.6.1", N_("Length of a slot"), _slots)
def run_length(weld: Seam, calc: Calculation) -> Finding:
    return meets(calc, weld, "length", _runs_for(weld, calc).length)


@BOOK.clause("13.4.2", N_("Pitch of those runs"), _intermittent, recommendation=True)
@BOOK.clause("13.6.1", N_("Pitch of the slots"), _slots)
def run_pitch(weld: Seam, calc: Calculation) -> Finding:
    return meets(calc, weld, "pitch", _runs_for(weld, calc).pitch, relation="≤")


@BOOK.clause("13.5.2", N_("Width of a lap"), _laps)
def lap_width(weld: Seam, calc: Calculation) -> Finding:
    return meets(calc, weld, "width", calc.step("x_min", "1.5·g + 15", 1.5 * _thickness(weld, calc) + 15, "mm"))


@BOOK.clause("13.6.1", N_("Width of a slot"), _slots)
def slot_width(weld: Seam, calc: Calculation) -> Finding:
    return meets(calc, weld, "width", calc.step("x_min", "max(2·g, 12)", max(2 * _thickness(weld, calc), 12), "mm"))


@BOOK.clause("13.6.2", N_("Width of the bar behind a slot"), _slots)
def backing_width(weld: Seam, calc: Calculation) -> Finding:
    required = calc.step("x_min", "min(4·g, 20)", min(4 * _thickness(weld, calc), 20), "mm")
    return meets(calc, weld, "backing_width", required)


@BOOK.clause("13.7.2", N_("Length of a change of depth"), with_use(Weld, "change of depth"))
def change_of_depth(weld: Seam, calc: Calculation) -> Finding:
    return meets(calc, weld, "length", calc.step("x_min", "2·h", 2 * size_of(calc, weld, "depth", "h"), "mm"))


BOOK.confirm("13.2.1", N_("The welds are easy to reach, and made in an order that distorts little"), is_of_metal)
BOOK.confirm("13.2.2", N_("No weld runs closer to a butt than is entered"), is_of_metal)
BOOK.confirm(
    "13.2.3", N_("Fillets are continuous where the book lists it, and intermittent along stiffeners"), is_of_metal
)
BOOK.confirm("13.4.1", N_("A fillet is entered for each thickness that is welded"), is_of_metal)
BOOK.confirm("13.5.1", N_("Laps are used only where they must be"), _laps)
BOOK.confirm("13.5.2", N_("A lap's fillet is continuous, and closed all round"), _laps)
BOOK.confirm("13.6.3", N_("No plug weld holds an important joint"), with_use(Weld, "plug"))
BOOK.confirm("13.7.1", N_("Stiffeners are butted where they are little loaded"), is_of_metal)
BOOK.confirm("13.7.2", N_("Sections of different depth are joined as the book draws it"), is_of_metal)
BOOK.confirm("13.7.3", N_("Frames join floors as the book draws it"), is_of_metal, recommendation=True)
BOOK.confirm("13.7.4", N_("Frames join beams as the book draws it"), is_of_metal, recommendation=True)
BOOK.refer("13.1.1", N_("Welding materials, by the rules for sea-going ships"), is_of_metal)
