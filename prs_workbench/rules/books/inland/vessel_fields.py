"""The Vessel's fields that only this book uses. Their names and choices are saved in documents."""

from dataclasses import dataclass
from typing import ClassVar

from prs_workbench.language import N_
from prs_workbench.ship.kinds.books import BookFields
from prs_workbench.ship.kinds.declaration import OnlyWhere
from prs_workbench.ship.kinds.fields import choice, flag, number
from prs_workbench.ship.kinds.materials import yes_no


@dataclass(frozen=True, eq=False, kw_only=True)
class InlandFields(BookFields):
    only_where: ClassVar[OnlyWhere] = {
        "raft_places": ("type", "passenger"),
        "flammable_cargo": ("type", "tanker", "pushed barge", "towed barge"),
        "ship_borne": ("type", "pushed barge", "towed barge"),
    }

    ice_mark: bool = flag(N_("Ice mark"), N_("Her class is to have the mark L1."))
    icebreaker: bool = flag(N_("Icebreaker"), N_("She is one."))
    bow_thruster: bool = flag(N_("Bow thruster"), N_("She has one that is worked from the wheelhouse."))
    equipment_standard: str | None = choice(
        N_("Equipment standard"), ("S1", "S2"), N_("If her certificate is to show one.")
    )
    dangerous_goods: str | None = choice(
        N_("Dangerous goods"),
        ("none", "dry", "G", "C", "N", "open N"),
        N_("Dry cargo, or a tanker's type under ADN. A tanker must say."),
    )
    flammable_cargo: str | None = yes_no(
        N_("Flammable cargo"), N_("A tanker's liquids have a flash point of 60 °C or less.")
    )
    anchors_downstream: str | None = yes_no(
        N_("Anchors downstream"), N_("She anchors by the stern, facing downstream.")
    )
    tows_downstream: str | None = yes_no(N_("Tows downstream"), N_("She is to tow with the current."))
    ship_borne: bool = flag(N_("Ship-borne"), N_("She is a barge that is carried on a ship."))
    flush_deck: bool = flag(N_("Flush deck"), N_("She has a flush or a trunk deck, with a railed way over it."))
    raft_places: float | None = number(
        N_("Raft places"), "", N_("In her collective life-saving appliances."), least=0, whole=True
    )
    in_service: str | None = choice(
        N_("In service"),
        ("Rhine rules of 1994", "later Rhine rules", "other waters"),
        N_("Under what an existing vessel was first certified; unset for a new one."),
    )
    first_certified: float | None = number(
        N_("First certified"), "", N_("The year."), least=1800, most=2200, whole=True
    )
