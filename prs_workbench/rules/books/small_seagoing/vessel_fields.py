"""The Vessel's fields that only this book uses. Their names and choices are saved in documents."""

from dataclasses import dataclass
from typing import ClassVar

from prs_workbench.language import N_
from prs_workbench.ship.kinds.books import BookFields
from prs_workbench.ship.kinds.declaration import OnlyWhere
from prs_workbench.ship.kinds.fields import choice, flag, quantity


@dataclass(frozen=True, eq=False, kw_only=True)
class SmallSeagoingFields(BookFields):
    only_where: ClassVar[OnlyWhere] = {"passenger_class": ("type", "passenger")}

    passenger_class: str | None = choice(N_("Passenger class"), tuple("ABCD"), N_("Her mark, “pas”."))
    subdivision_mark: bool = flag(N_("Subdivision mark"), N_("Her class is to have one."))
    poop_plating: float | None = quantity(
        N_("Poop plating"), "mm", N_("By 12.3.6 of Part II; steel doors are as thick."), positive=True
    )
