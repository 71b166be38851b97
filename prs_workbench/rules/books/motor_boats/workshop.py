"""4: the limits of the workshop, against entered values."""

from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import compare, meets, size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import at_least_one, fittings_of, only_if
from prs_workbench.ship.framing.layups import layup_of, needed_layup
from prs_workbench.ship.kinds.joints import Workshop
from prs_workbench.ship.kinds.scantlings import Plate
from prs_workbench.ship.ship import Fitting

from .book import BOOK
from .laminate_plating import plates_in
from .laminates import is_of_laminate
from .loads import SHELL

Shop = Fitting[Workshop]

_CURE = {16: 720, 25: 360, 40: 15, 50: 9, 60: 5}  # hours, by temperature

_needed_shops = only_if(is_of_laminate, at_least_one(Workshop))
_shops = only_if(is_of_laminate, fittings_of(Workshop))
_cooled = fittings_of(
    Workshop, lambda shop: (shop.cooled_to, shop.cooled_after) != (None, None) and shop.entered("cooled_to") < 16
)


@BOOK.clause("4.5.3", N_("The laminate is cured"), _shops)
def cured(shop: Shop, calc: Calculation) -> Finding:
    if shop.item.hardness is not None:
        return meets(calc, shop, "hardness", 35)
    warmth = size_of(calc, shop, "cure_temperature", "t")
    hours = _CURE[max((each for each in _CURE if each <= warmth), default=16)]
    return meets(calc, shop, "cure_time", calc.given("t_min", "4.5.3", hours, "h"))


@BOOK.clause("4.4.8", N_("Mass of the first ply"), plates_in(*SHELL, "deck", "house"))
def first_ply(plate: Fitting[Plate], calc: Calculation) -> Finding:
    calc.needs(_("first ply"), 300, "g/m²", "≤")
    return compare(calc, _("first ply"), needed_layup(plate.item)[0].mass, "≤")


@BOOK.clause("4.4.12", N_("The bottom's last ply is mat"), plates_in("keel", "bottom"), recommendation=True)
def last_ply(plate: Fitting[Plate], calc: Calculation) -> Finding:
    layup = layup_of(plate.item, "inner_plies") or needed_layup(plate.item)
    return calc.holds(layup[-1].fabric == "mat", _("End it with a mat."))


@BOOK.clause("4.2.2", N_("Least temperature of the shop"), _needed_shops)
def least_temperature(shop: Shop, calc: Calculation) -> Finding:
    return meets(calc, shop, "coldest", 16)


@BOOK.clause("4.2.2", N_("Greatest temperature of the shop"), _shops)
def greatest_temperature(shop: Shop, calc: Calculation) -> Finding:
    return meets(calc, shop, "warmest", 25, relation="≤")


@BOOK.clause("4.2.2", N_("Temperature after laminating"), _cooled)
def temperature_after_laminating(shop: Shop, calc: Calculation) -> Finding:
    return meets(calc, shop, "cooled_to", 12)


@BOOK.clause("4.2.2", N_("Time before it may cool"), _cooled)
def time_before_cooling(shop: Shop, calc: Calculation) -> Finding:
    return meets(calc, shop, "cooled_after", 12)


@BOOK.clause("4.2.4", N_("Humidity of the shop"), _shops)
def humidity(shop: Shop, calc: Calculation) -> Finding:
    return meets(calc, shop, "humidity", 70, relation="≤")


@BOOK.clause("4.2.4", N_("That humidity for short spells"), _shops)
def peak_humidity(shop: Shop, calc: Calculation) -> Finding:
    return meets(calc, shop, "peak_humidity", 85, relation="≤")


@BOOK.clause("4.4.2", N_("Gel time"), _shops)
def gel_time(shop: Shop, calc: Calculation) -> Finding:
    return meets(calc, shop, "gel_time", 1, relation="≤")


@BOOK.clause("4.4.7", N_("Least thickness of the gelcoat"), _shops)
def least_gelcoat(shop: Shop, calc: Calculation) -> Finding:
    return meets(calc, shop, "gelcoat", 0.4)


@BOOK.clause("4.4.7", N_("Greatest thickness of the gelcoat"), _shops)
def greatest_gelcoat(shop: Shop, calc: Calculation) -> Finding:
    return meets(calc, shop, "gelcoat", 0.6, relation="≤")


@BOOK.clause("4.4.8", N_("Time to the first ply"), _shops)
def time_to_first_ply(shop: Shop, calc: Calculation) -> Finding:
    return meets(calc, shop, "first_ply_after", 6, relation="≤")


@BOOK.clause("4.4.8", N_("Least glass in the first ply"), _shops)
def least_glass_in_first_ply(shop: Shop, calc: Calculation) -> Finding:
    return meets(calc, shop, "first_ply_glass", 20)


@BOOK.clause("4.4.8", N_("Greatest glass in the first ply"), _shops)
def greatest_glass_in_first_ply(shop: Shop, calc: Calculation) -> Finding:
    return meets(calc, shop, "first_ply_glass", 30, relation="≤")


@BOOK.clause("4.4.13", N_("Overlap within a ply"), _shops)
def overlap(shop: Shop, calc: Calculation) -> Finding:
    return meets(calc, shop, "overlap", 50)


@BOOK.clause("4.4.13", N_("Stagger of the overlaps"), _shops)
def stagger(shop: Shop, calc: Calculation) -> Finding:
    return meets(calc, shop, "stagger", 100)


@BOOK.clause("4.4.14", N_("Steps in the laminate"), _shops)
def steps_in_laminate(shop: Shop, calc: Calculation) -> Finding:
    return meets(calc, shop, "step_mass", 600, relation="≤")


@BOOK.clause("4.5.1", N_("Time in the mould"), _shops)
def time_in_mould(shop: Shop, calc: Calculation) -> Finding:
    return meets(calc, shop, "in_mould", 24)


@BOOK.clause("4.5.3", N_("Temperature of the cure"), _shops)
def cure_temperature(shop: Shop, calc: Calculation) -> Finding:
    return meets(calc, shop, "cure_temperature", 16)


BOOK.confirm(
    "4.1.1", N_("Resins are kept closed and dark, as their maker advises, and not past their date"), is_of_laminate
)
BOOK.confirm("4.1.2", N_("Catalysts and accelerators are kept cool, dry and aired"), is_of_laminate)
BOOK.confirm("4.1.3", N_("Other additives are kept closed"), is_of_laminate)
BOOK.confirm("4.1.4", N_("Glass is kept in its packing, dry and clean"), is_of_laminate)
BOOK.confirm("4.1.5", N_("Materials are as warm as the shop"), is_of_laminate)
BOOK.confirm("4.2.1", N_("Stores, cutting, mixing and laminating have rooms of their own"), is_of_laminate)
BOOK.confirm("4.2.3", N_("The shop is free of dust"), is_of_laminate)
BOOK.confirm("4.2.5", N_("Temperature and humidity are watched all the time"), is_of_laminate)
BOOK.confirm("4.2.6", N_("The ventilation draws off little styrene"), is_of_laminate)
BOOK.confirm("4.2.7", N_("No sun falls on the work"), is_of_laminate)
BOOK.confirm("4.3.1", N_("The moulds do not affect the cure"), is_of_laminate)
BOOK.confirm("4.3.2", N_("The moulds are stiff, and let go easily"), is_of_laminate)
BOOK.confirm("4.3.3", N_("All of a large mould is reached from stages"), is_of_laminate)
BOOK.confirm("4.4.1", N_("Resins are mixed as their maker advises"), is_of_laminate)
BOOK.confirm("4.4.3", N_("Accelerator and catalyst never meet unmixed"), is_of_laminate)
BOOK.confirm("4.4.4", N_("Glass is laid in pieces as large as may be"), is_of_laminate)
BOOK.confirm("4.4.5", N_("The ratio of resin to glass is watched, allowing for the binder"), is_of_laminate)
BOOK.confirm("4.4.6", N_("The moulds are clean, dry and warm"), is_of_laminate)
BOOK.confirm("4.4.10", N_("Plies are laid wet on wet, or on a prepared surface"), is_of_laminate)
BOOK.confirm("4.4.11", N_("Not so many plies are laid at once that they overheat"), is_of_laminate)
BOOK.confirm("4.4.12", N_("Work on a hard surface starts with a mat"), is_of_laminate)
BOOK.confirm("4.4.15", N_("The edges of inserts are tapered"), is_of_laminate)
BOOK.confirm("4.5.2", N_("Mouldings are supported until they are stiff"), is_of_laminate)
BOOK.confirm("4.6.1", N_("The work is checked as it goes"), is_of_laminate)
BOOK.confirm("4.3.4", N_("A large mould can be tilted"), is_of_laminate, recommendation=True)
BOOK.refer("4.3.5", N_("Building with no mould"), fittings_of(Workshop, lambda shop: shop.without_mould))
BOOK.refer("4.4.9", N_("Sprayed laminate"), fittings_of(Workshop, lambda shop: shop.sprayed))
