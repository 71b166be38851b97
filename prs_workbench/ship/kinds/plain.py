"""The kind for all that has no other. Its name is saved in documents."""

from dataclasses import dataclass

from prs_workbench.language import N_

from .declaration import Item, kind
from .fields import number


@kind(N_("Plain structure"), N_("Parts that are on board, and that no clause asks about."))
@dataclass(frozen=True, eq=False, kw_only=True)
class Structure(Item):
    declared_solids: float | None = number(
        N_("Declared solids"), "", N_("How many solids its parts had when they were linked."), least=0, whole=True
    )
    solid_counts: tuple[int, ...] = ()  # what each linked object has now
