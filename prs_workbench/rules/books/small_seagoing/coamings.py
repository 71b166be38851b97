"""7.7, 7.9 to 7.11 and 9.3.4: the coamings of hatches, skylights and ventilators."""

from prs_workbench.language import N_, _
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, only_if, the_ship
from prs_workbench.ship.kinds.closures import CoamedOpening, Hatch, Ventilator
from prs_workbench.ship.measuring.water import coaming_height
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK
from .exposure import Standing, is_coastal
from .vessel_types import is_fishing

# Millimetres by position, where None is a deck over the first tier.
Heights = dict[int | None, int]


SMALL_USES = ("companion", "skylight", "ventilation", "escape")

ON_SUPERSTRUCTURE = BOOK.reading(
    "9.3.4 coaming",
    N_("On a fishing vessel's superstructure deck, 9.3.4 asks less of a coaming than 7.9.2.1 does."),
    fishing=N_("300 mm is enough"),
    general=N_("7.9.2.1 holds too"),
)

cargo_hatches = fittings_of(Hatch, lambda hatch: hatch.use == "cargo")
small_hatches = fittings_of(Hatch, lambda hatch: hatch.use in SMALL_USES)

BOOK.confirm("7.9.1", N_("Cargo hatches are strong and close weathertight"), cargo_hatches)
BOOK.confirm("7.7.1", N_("Companion hatches, skylights and ventilation hatches are strong"), small_hatches)
BOOK.applied("7.9.2.2", N_("A lower coaming under a gasketed cover"), "7.9.2.1")
BOOK.refer("7.10.1", N_("The sizes of air pipes, by Part VI"), the_ship)
BOOK.refer("7.9.2", N_("The structure of cargo hatches' coamings, by Part II"), cargo_hatches)
BOOK.refer("7.11", N_("The structure of ventilators' coamings, by Part II"), fittings_of(Ventilator))
BOOK.confirm("7.10.1", N_("Air pipes are strong and guarded, and close by themselves unless PRS waives it"), the_ship)
BOOK.confirm("7.11.3", N_("Ventilators stand high, and near the centreline"), fittings_of(Ventilator))
BOOK.confirm("7.11.2", N_("Ventilator covers are weathertight, with gaskets"), fittings_of(Ventilator))


@BOOK.clause("7.7.2", N_("Coamings of companion hatches, skylights and ventilation hatches"), small_hatches)
def small_hatch_coaming(hatch: Fitting[Hatch], calc: Calculation) -> Finding | None:
    return _coaming(hatch, calc, usual={1: 600, 2: 380}, coastal={1: 380, 2: 300, None: 300})


@BOOK.clause(
    "7.7.3",
    N_("Companion hatches stand close to the centreline"),
    fittings_of(Hatch, lambda hatch: hatch.use == "companion"),
    recommendation=True,
)
def companion_place(hatch: Fitting[Hatch], calc: Calculation) -> Finding:
    starboard, port = hatch.part.mesh.bounds[:, 1]
    if starboard <= hatch.ship.hull.centreline <= port:
        return calc.holds(True, "")
    return calc.confirm(_("Tick it if the hatch cannot stand closer to the centreline."))


def least_cargo_coaming(standing: Standing, ship: Ship, calc: Calculation) -> int | None:
    if standing.sheltered:
        return None
    heights: Heights = {1: 450, 2: 380} if is_coastal(ship, calc) else {1: 600, 2: 450}
    required = heights.get(standing.position)
    if standing.tier and is_fishing(ship, calc) and (required is None or calc.reading(ON_SUPERSTRUCTURE) == "fishing"):
        return 300
    return required


def _is_under_chapter_nine(hatch: Fitting[Hatch], standing: Standing, calc: Calculation) -> bool:
    return is_fishing(hatch.ship, calc) and standing.tier > 0


def _cargo_coaming(hatch: Fitting[Hatch], standing: Standing, calc: Calculation) -> Finding | None:
    if (required := least_cargo_coaming(standing, hatch.ship, calc)) is None:
        return None
    finding = standing.judge(_("coaming"), required, hatch.item.coaming_height)
    if not hatch.item.gasketed:
        return finding
    advice = _("Or record that PRS accepts a lower coaming for this gasketed cover (7.9.2.2).")
    return finding.referred(f"{finding.advice} {advice}")


@BOOK.clause("7.9.2.1", N_("Coamings of cargo hatches"), cargo_hatches)
def cargo_hatch_coaming(hatch: Fitting[Hatch], calc: Calculation) -> Finding | None:
    standing = Standing(hatch, calc, coaming_height)
    return None if _is_under_chapter_nine(hatch, standing, calc) else _cargo_coaming(hatch, standing, calc)


@BOOK.clause(
    "9.3.4",
    N_("Coamings of fish hatches on a superstructure"),
    only_if(lambda ship: ship.vessel.type in ("fishing", None), cargo_hatches),
)
def fish_hatch_coaming(hatch: Fitting[Hatch], calc: Calculation) -> Finding | None:
    standing = Standing(hatch, calc, coaming_height)
    return _cargo_coaming(hatch, standing, calc) if _is_under_chapter_nine(hatch, standing, calc) else None


@BOOK.clause("7.11.1", N_("Coamings of ventilators"), fittings_of(Ventilator))
def ventilator_coaming(ventilator: Fitting[Ventilator], calc: Calculation) -> Finding | None:
    return _coaming(ventilator, calc, usual={1: 900, 2: 760}, coastal={1: 760, 2: 600})


def _coaming(opening: Fitting[CoamedOpening], calc: Calculation, usual: Heights, coastal: Heights) -> Finding | None:
    standing = Standing(opening, calc, coaming_height)
    if standing.sheltered:
        return None
    required = (coastal if is_coastal(opening.ship, calc) else usual).get(standing.position)
    return None if required is None else standing.judge(_("coaming"), required, opening.item.coaming_height)
