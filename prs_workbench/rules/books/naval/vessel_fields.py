"""The Vessel's fields that only this book uses. Their names and choices are saved in documents."""

from dataclasses import dataclass

from prs_workbench.language import N_
from prs_workbench.ship.kinds.books import BookFields
from prs_workbench.ship.kinds.fields import choice, flag, number, quantity


@dataclass(frozen=True, eq=False, kw_only=True)
class NavalFields(BookFields):
    persons: float | None = number(N_("Persons"), "", N_("All those on board."), least=0)
    watermaker: bool = flag(N_("Watermaker"), N_("Fresh water is made on board."))
    free_surface: str = choice(
        N_("Free surface"),
        ("shift", "constant", "inertia", "coefficient"),
        N_("For a naval ship's levers: the liquid's true shift, or method .1, .2 or .3 of 1.6.7.8."),
        default="shift",
    )
    turning_radius: float | None = quantity(N_("Turning radius"), "m", N_("Taken as 2.5·L0 at most."), positive=True)
    blast_pressure: float | None = number(
        N_("Blast pressure"), "kPa", N_("From the naval book's figure 2.1.5."), least=0
    )
    damaged_compartments: float | None = number(
        N_("Damaged compartments"),
        "",
        N_("How many adjacent ones, if the owner wants more than the book."),
        least=1,
        most=3,
    )
    scantling_draught: float | None = quantity(
        N_("Scantling draught"), "m", N_("The greatest for which the hull is strong enough."), positive=True
    )
    ice_draught: float | None = quantity(
        N_("Ice draught"), "m", N_("The upper ice waterline, of a ship that has one."), positive=True
    )
    wave_allowance: float | None = quantity(
        N_("Wave allowance"), "m", N_("In the V-lines, from the naval book's figure 4.5.3."), least=0.625
    )
    naval_length: float | None = quantity(
        N_("Length L0"), "m", N_("The length of a naval ship."), positive=True, measured=True
    )
