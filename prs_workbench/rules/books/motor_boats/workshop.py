"""4: the limits of the workshop, against entered values."""

from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import compare, limit, meets, size_of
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

_needed = only_if(is_of_laminate, at_least_one(Workshop))
_shops = only_if(is_of_laminate, fittings_of(Workshop))
_cooled = fittings_of(Workshop, lambda shop: shop.cooled_to is not None and shop.cooled_to < 16)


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


BOOK.add_limits(
    ("4.2.2", N_("Least temperature of the shop"), _needed, limit("coldest", "≥", 16)),
    ("4.2.2", N_("Greatest temperature of the shop"), _shops, limit("warmest", "≤", 25)),
    ("4.2.2", N_("Temperature after laminating"), _cooled, limit("cooled_to", "≥", 12)),
    ("4.2.2", N_("Time before it may cool"), _cooled, limit("cooled_after", "≥", 12)),
    ("4.2.4", N_("Humidity of the shop"), _shops, limit("humidity", "≤", 70)),
    ("4.2.4", N_("That humidity for short spells"), _shops, limit("peak_humidity", "≤", 85)),
    ("4.4.2", N_("Gel time"), _shops, limit("gel_time", "≤", 1)),
    ("4.4.7", N_("Least thickness of the gelcoat"), _shops, limit("gelcoat", "≥", 0.4)),
    ("4.4.7", N_("Greatest thickness of the gelcoat"), _shops, limit("gelcoat", "≤", 0.6)),
    ("4.4.8", N_("Time to the first ply"), _shops, limit("first_ply_after", "≤", 6)),
    ("4.4.8", N_("Least glass in the first ply"), _shops, limit("first_ply_glass", "≥", 20)),
    ("4.4.8", N_("Greatest glass in the first ply"), _shops, limit("first_ply_glass", "≤", 30)),
    ("4.4.13", N_("Overlap within a ply"), _shops, limit("overlap", "≥", 50)),
    ("4.4.13", N_("Stagger of the overlaps"), _shops, limit("stagger", "≥", 100)),
    ("4.4.14", N_("Steps in the laminate"), _shops, limit("step_mass", "≤", 600)),
    ("4.5.1", N_("Time in the mould"), _shops, limit("in_mould", "≥", 24)),
    ("4.5.3", N_("Temperature of the cure"), _shops, limit("cure_temperature", "≥", 16)),
)
for _clause, _title in (
    ("4.1.1", N_("Resins are kept closed and dark, as their maker advises, and not past their date")),
    ("4.1.2", N_("Catalysts and accelerators are kept cool, dry and aired")),
    ("4.1.3", N_("Other additives are kept closed")),
    ("4.1.4", N_("Glass is kept in its packing, dry and clean")),
    ("4.1.5", N_("Materials are as warm as the shop")),
    ("4.2.1", N_("Stores, cutting, mixing and laminating have rooms of their own")),
    ("4.2.3", N_("The shop is free of dust")),
    ("4.2.5", N_("Temperature and humidity are watched all the time")),
    ("4.2.6", N_("The ventilation draws off little styrene")),
    ("4.2.7", N_("No sun falls on the work")),
    ("4.3.1", N_("The moulds do not affect the cure")),
    ("4.3.2", N_("The moulds are stiff, and let go easily")),
    ("4.3.3", N_("All of a large mould is reached from stages")),
    ("4.4.1", N_("Resins are mixed as their maker advises")),
    ("4.4.3", N_("Accelerator and catalyst never meet unmixed")),
    ("4.4.4", N_("Glass is laid in pieces as large as may be")),
    ("4.4.5", N_("The ratio of resin to glass is watched, allowing for the binder")),
    ("4.4.6", N_("The moulds are clean, dry and warm")),
    ("4.4.10", N_("Plies are laid wet on wet, or on a prepared surface")),
    ("4.4.11", N_("Not so many plies are laid at once that they overheat")),
    ("4.4.12", N_("Work on a hard surface starts with a mat")),
    ("4.4.15", N_("The edges of inserts are tapered")),
    ("4.5.2", N_("Mouldings are supported until they are stiff")),
    ("4.6.1", N_("The work is checked as it goes")),
):
    BOOK.confirm(_clause, _title, is_of_laminate)
BOOK.confirm("4.3.4", N_("A large mould can be tilted"), is_of_laminate, recommendation=True)
BOOK.refer("4.3.5", N_("Building with no mould"), fittings_of(Workshop, lambda shop: shop.without_mould))
BOOK.refer("4.4.9", N_("Sprayed laminate"), fittings_of(Workshop, lambda shop: shop.sprayed))
