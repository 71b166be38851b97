"""A kind that is proposed for something, with the reason."""

from typing import Any, NamedTuple

from prs_workbench.language import _
from prs_workbench.ship.kinds.declaration import KINDS, Item
from prs_workbench.ship.kinds.fields import choice_word, property_name
from prs_workbench.ship.kinds.openings import OPENINGS

Properties = tuple[tuple[str, Any], ...]  # by the names that documents give them


class Guess(NamedTuple):
    name: str  # of the kind
    reason: str
    properties: Properties = ()
    otherwise: str = ""  # what to propose where a label says that it is plain: as a rule, an opening of its shape

    @property
    def kind(self) -> type[Item]:
        return KINDS[self.name]

    @property
    def is_opening(self) -> bool:
        return self.name in OPENINGS

    @property
    def is_plain(self) -> bool:
        return self.name == "Structure"

    def with_properties_told(self) -> "Guess":
        """The reason then names what is set, since that can decide which clauses apply."""
        labels = {property_name(name): spec.label for name, spec in self.kind.specs()} if self.properties else {}
        told = [
            _(
                "{field} is set to “{value}”.",
                field=_(labels[name]),
                value=choice_word("yes" if value is True else value),
            )
            for name, value in self.properties
        ]
        return self._replace(reason=" ".join([self.reason, *told]))
