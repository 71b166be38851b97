"""The Vessel's fields that only this book uses. Their names and choices are saved in documents."""

from dataclasses import dataclass

from prs_workbench.language import N_
from prs_workbench.ship.kinds.books import BookFields
from prs_workbench.ship.kinds.fields import flag, number


@dataclass(frozen=True, eq=False, kw_only=True)
class SailingFields(BookFields):
    gross_tonnage: float | None = number(N_("Gross tonnage"), "", N_("GT."), positive=True)
    wind_limit: float | None = number(
        N_("Wind limit"), "°B", N_("The strongest wind in which she may sail; unset is any."), least=1, most=12
    )
    load_line_convention: bool = flag(N_("Load Line Convention"), N_("She meets all of its requirements."))
