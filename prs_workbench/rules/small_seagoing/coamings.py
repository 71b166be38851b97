"""7.7, 7.9 and 7.11: the coamings of hatches, skylights and ventilators."""

from dataclasses import replace

from ...language import N_, _
from ...ship.heights import coaming_height
from ...ship.kinds import CoamedOpening, Hatch, Ventilator
from ...ship.ship import Fitting, Ship
from ..book import each
from ..calculation import Calculation
from ..findings import Finding, Verdict
from .book import BOOK
from .exposure import Standing, is_coastal

# Millimetres by position, where None is a deck over the first tier.
Heights = dict[int | None, int]


def cargo_hatches(ship: Ship) -> list[Fitting[Hatch]]:
    return [hatch for hatch in ship.fittings(Hatch) if hatch.item.use == "cargo"]


def small_hatches(ship: Ship) -> list[Fitting[Hatch]]:
    return [hatch for hatch in ship.fittings(Hatch) if hatch.item.use != "cargo"]


BOOK.confirm("7.9.1", N_("Cargo hatches are strong and close weathertight"), cargo_hatches)
BOOK.confirm("7.11.2", N_("Ventilator covers are weathertight, with gaskets"), each(Ventilator))
BOOK.confirm(
    "7.7.3",
    N_("Companion hatches stand close to the centreline"),
    lambda ship: [hatch for hatch in ship.fittings(Hatch) if hatch.item.use == "companion"],
    recommendation=True,
)


@BOOK.clause("7.7.2", N_("Coamings of companion hatches, skylights and ventilation hatches"), small_hatches)
def small_hatch_coaming(hatch: Fitting[Hatch], calc: Calculation) -> Finding | None:
    return _coaming(hatch, calc, usual={1: 600, 2: 380}, coastal={1: 380, 2: 300, None: 300})


@BOOK.clause("7.9.2.1", N_("Coamings of cargo hatches"), cargo_hatches)
def cargo_hatch_coaming(hatch: Fitting[Hatch], calc: Calculation) -> Finding | None:
    finding = _coaming(hatch, calc, usual={1: 600, 2: 450}, coastal={1: 450, 2: 380})
    if finding and finding.verdict is Verdict.FAIL and hatch.item.gasketed:
        advice = _("Or record that PRS accepts a lower coaming for this gasketed cover (7.9.2.2).")
        return replace(finding, verdict=Verdict.REFER, advice=f"{finding.advice} {advice}")
    return finding


@BOOK.clause("7.11.1", N_("Coamings of ventilators"), each(Ventilator))
def ventilator_coaming(ventilator: Fitting[Ventilator], calc: Calculation) -> Finding | None:
    return _coaming(ventilator, calc, usual={1: 900, 2: 760}, coastal={1: 760, 2: 600})


def _coaming(opening: Fitting[CoamedOpening], calc: Calculation, usual: Heights, coastal: Heights) -> Finding | None:
    standing = Standing(opening, calc, coaming_height)
    if standing.sheltered:
        return None
    required = (coastal if is_coastal(opening.ship, calc) else usual).get(standing.position)
    return None if required is None else standing.judge(_("coaming"), required, opening.item.coaming_height)
