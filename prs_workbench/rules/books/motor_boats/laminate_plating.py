"""6.1 to 6.3: plating of solid laminate."""

from collections.abc import Callable

from prs_workbench.errors import MissingError, OutsideError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import compare, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import only_if, stand_in
from prs_workbench.ship.framing.layups import layup_of, needed_layup
from prs_workbench.ship.framing.plating import Bay
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.scantlings import Plate, region_word
from prs_workbench.ship.ship import Fitting, Ship, require_sound

from .book import BOOK, governing
from .laminates import is_of_laminate, laminate_of, margin, mass_factors, solid_laminate
from .loads import SHELL, LoadedPlace, head, is_superstructure, unless_skimming
from .panels import by_duty, flat_factor, least_for, locate, made_of, place_of, reduced_width, with_tanks
from .particulars import length, table_of
from .vessel_fields import MotorBoatFields

# For work boats and for the others: the factors of a·k·√h, of a·k·∛h and of √L.
_SHELL = {
    "keel": ((6.0, 7.2, 1350), (6.0, 7.2, 1350)),
    "stem": ((6.0, 7.2, 1100), (6.0, 7.2, 1100)),
    "bottom": ((5.5, 6.5, 920), (4.6, 5.5, 920)),
    "side": ((5.5, 5.8, 750), (4.6, 4.8, 750)),
    "transom": ((5.5, 5.8, 1350), (4.6, 4.8, 750)),
}
_OTHERS = {
    "deck": (5.0, 5.4, 640),
    "superstructure wall": (4.6, 4.8, 700),
    "deckhouse deck": (4.8, 5.0, 550),
    "deckhouse wall": (4.6, 4.8, 600),
    "hatch cover": (4.6, 6.3, 640),
    "bulkhead": (4.2, 4.8, 550),
    "tank wall": (5.4, 6.3, 0),
    "tank top": (5.0, 6.3, 0),
}
_IN_TANKS = 2400  # g/m²
# By the greatest power in kW: the plywood and the whole transom, in mm.
_OUTBOARDS = {7: (0, 15), 18: (15, 25), 30: (20, 30), 40: (25, 35), 90: (30, 40)}


def is_sandwich(plate: Plate) -> bool:
    return plate.core in ("foam", "balsa") or (plate.core is None and bool(plate.core_thickness))


def _solid(*regions: str) -> Callable[[Ship], list[Bay]]:
    laid_up = with_tanks(made_of("laminate"))
    return lambda ship: [bay for bay in laid_up(ship) if bay.panel.region in regions and not is_sandwich(bay.item)]


def _factors(place: LoadedPlace, calc: Calculation) -> tuple[float, float, float]:
    region = {"skeg": "keel", "inner bottom": "side"}.get(place.region, place.region)
    if region in _SHELL:
        return _SHELL[region][table_of(place.ship, calc, region in ("bottom", "side", "transom"))]
    if region == "tank":
        return _OTHERS["tank top" if place.normal[2] > 0.7 else "tank wall"]
    if region == "house" and is_superstructure(place.ship, place.owner):
        return _OTHERS["deck" if place.is_level else "superstructure wall"]
    return _OTHERS[region if region != "house" else "deckhouse deck" if place.is_level else "deckhouse wall"]


def glass_in(plate: Fitting[Plate], calc: Calculation, symbol: str = "M") -> float:
    """Of both skins, where it has a core."""
    mass = needed_layup(plate.item).mass + layup_of(plate.item, "inner_plies").mass
    return calc.given(symbol, _("entered"), mass, "g/m²")


def _enough(bay: Bay, calc: Calculation, required: float) -> Finding:
    calc.needs(_("glass"), required, "g/m²")
    return calc.judge(glass_in(bay, calc), _("Add {shortfall} of glass."))


def plating(bay: Bay, calc: Calculation) -> Finding:
    place, ship = locate(bay, calc), bay.ship
    (strong, stiff, least), width, load = _factors(place, calc), reduced_width(bay, calc), head(place, calc)
    own, (flat, factor), (untested, more) = (
        mass_factors(calc, solid_laminate(ship, bay.item)),
        flat_factor(bay, calc),
        margin(ship, calc, 1.15),
    )
    width, tail = width * factor * more, flat + untested
    strength = calc.step("M1", f"{strong:g}·a·k·√h·km{tail}", strong * width * load**0.5 * own.strength, "g/m²")
    stiffness = calc.step("M2", f"{stiff:g}·a·k·∛h·kE{tail}", stiff * width * load ** (1 / 3) * own.stiffness, "g/m²")
    formula, minimum = (f"{least:g}·√L", least * length(ship, calc) ** 0.5) if least else (f"{_IN_TANKS}", _IN_TANKS)
    minimum = least_for(bay, calc, "M_min", formula + untested, minimum * more, max(strength, stiffness))
    required = governing(calc, strength=strength, stiffness=stiffness, minimum=minimum)
    return unless_skimming(place, _enough(bay, calc, required))


def walked_on(bay: Bay, calc: Calculation) -> Finding:
    locate(bay, calc)
    calc.show(patch=None)
    width, own = reduced_width(bay, calc), mass_factors(calc, solid_laminate(bay.ship, bay.item))
    return _enough(
        bay, calc, governing(calc, stiffness=calc.step("M2", "6.2·a·k·kE", 6.2 * width * own.stiffness, "g/m²"))
    )


def _widest_walked(ship: Ship) -> list[Bay]:
    """Of each plate."""
    walked = [bay for bay in _solid("deck", "house", "hatch cover")(ship) if place_of(bay).is_walked]
    walked.sort(key=lambda bay: reduced_width(bay, Calculation({}, {})))
    return list({bay.linked or bay.item: bay for bay in walked}.values())


def plates_in(*regions: str) -> Callable[[Ship], list[Fitting[Plate]]]:
    def plates(ship: Ship) -> list[Fitting[Plate]]:
        own = [bay.item for bay in made_of("laminate")(ship) if bay.panel.region in regions]
        return [Fitting(ship, item, None) for item in dict.fromkeys(own)]

    return plates


def heaviest(ship: Ship, calc: Calculation, region: str, symbol: str) -> float:
    plates = plates_in(region)(ship) or [stand_in(ship, Plate, region=region)]
    require_sound(plates[0].item)
    return calc.given(symbol, region_word(region), max(glass_in(each, Calculation({}, {})) for each in plates), "g/m²")


@BOOK.clause("6.1.9", N_("The transom has the glass of the sides"), plates_in("transom"))
def transom(plate: Fitting[Plate], calc: Calculation) -> Finding:
    sides = [bay for bay in made_of("laminate")(plate.ship) if bay.panel.region == "side"]
    if not sides:
        raise MissingError(Lack.new_item(plate.ship.vessel, Plate, region="side"))
    calc.needs(_("glass"), glass_in(min(sides, key=lambda bay: bay.panel.mesh.bounds[0, 0]), calc, "Ms"), "g/m²")
    return calc.judge(glass_in(plate, calc), _("Add {shortfall} of glass."))


def _for_outboard(ship: Ship, calc: Calculation) -> tuple[float, float]:
    power = calc.given("N", _("entered"), MotorBoatFields.of(ship.vessel).entered("outboard_power"), "kW")
    if power > max(_OUTBOARDS):
        raise OutsideError(_("{value:.4g} lies outside table {table}: ask PRS.", value=power, table="6.1.9"))
    # A power that ends one row and starts the next takes the heavier.
    return _OUTBOARDS[min((most for most in _OUTBOARDS if power < most), default=90)]


def transom_core(plate: Fitting[Plate], calc: Calculation) -> Finding | None:
    if not (core := _for_outboard(plate.ship, calc)[0]):
        return None
    calc.needs(_("plywood"), core, "mm")
    found = size_of(calc, plate, "core_thickness", "gr") if plate.item.core == "plywood" else 0
    return calc.judge(found, _("Give it a plywood Core of {least} or more."))


def transom_thickness(plate: Fitting[Plate], calc: Calculation) -> Finding:
    calc.needs(_("Thickness").lower(), _for_outboard(plate.ship, calc)[1], "mm")
    glass_in(plate, calc)
    skins = sum(laminate_of(plate.ship, plate.item, field).thickness for field in ("plies", "inner_plies"))
    whole = calc.given("gs", "5.2.1", skins, "mm") + calc.given(
        "gr", _("entered"), plate.item.core_thickness or 0, "mm"
    )
    return compare(calc, _("Thickness").lower(), whole)


_motor_wells = only_if(lambda ship: MotorBoatFields.of(ship.vessel).outboard_power, plates_in("transom"))
for _clause, _targets in by_duty("6.1", _solid(*SHELL, "inner bottom")):
    BOOK.clause(_clause, N_("Glass in the bottom and the sides"), _targets)(plating)
BOOK.add_limits(
    ("6.2.1", N_("Glass in decks and houses"), _solid("deck", "house", "hatch cover"), plating),
    ("6.3.1", N_("Glass in bulkheads and tanks"), _solid("bulkhead", "tank"), plating),
    ("6.1.9", N_("Plywood in a transom for an outboard motor"), _motor_wells, transom_core),
    ("6.1.9", N_("Thickness of that transom"), _motor_wells, transom_thickness),
)
BOOK.add_advice(("6.2.2", N_("Stiffness of plating that is walked on"), _widest_walked, walked_on))
BOOK.applied("6.1.7", N_("The bottom reaches 150 mm over the waterline"), "6.1.1")
BOOK.applied("6.1.8", N_("A fast work boat's bottom and sides"), "6.1.1")
BOOK.confirm("6.1.4", N_("Any skeg that is moulded with the hull is laid up as the book draws it"), is_of_laminate)
BOOK.confirm("6.1.5", N_("The bottom at any bolted skeg is laid up as the book draws it"), is_of_laminate)
BOOK.confirm("6.1.10", N_("The shell is strengthened at loads, wear and large openings"), is_of_laminate)
BOOK.confirm("6.2.3", N_("The deck is strengthened under fittings"), is_of_laminate)
BOOK.confirm("6.2.4", N_("Openings in decks and houses have rounded corners and coamings"), is_of_laminate)
