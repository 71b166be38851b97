"""Whose a railing is, and the sections and the span of its parts."""

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.guards import rail_gauge
from prs_workbench.rules.common.sizes import size_of
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Railing
from prs_workbench.ship.kinds.profiles import Profile, profile_from
from prs_workbench.ship.measuring.measure import UnmeasuredError
from prs_workbench.ship.measuring.railings import rails_of
from prs_workbench.ship.ship import Fitting, Ship

from .apertures import is_for_crew

Rail = Fitting[Railing]


def crew_railings(ship: Ship) -> list[Rail]:
    return [rail for rail in ship.fittings(Railing) if is_for_crew(rail)]


def passenger_railings(ship: Ship) -> list[Rail]:
    return [rail for rail in ship.fittings(Railing) if not is_for_crew(rail)]


def netted_railings(ship: Ship) -> list[Rail]:
    return [rail for rail in passenger_railings(ship) if rail.item.netted]


def profile_of(rail: Rail, calc: Calculation, field: str) -> Profile:
    """Reads the section that is typed in one of a railing's fields, and notes it in the working."""
    text = rail.item.value(field)
    if not text.strip():
        raise MissingError(Lack.entry(rail.item, field))
    if (profile := profile_from(text)) is None:
        wording = N_(
            "{field} of “{label}” is “{text}”: write it as “tube 42.4x2.6”, “flat 60x10”, “rod 20” or “wire 8”."
        )
        raise MissingError(Lack.entry(rail.item, field, wording, text=text))
    calc.note(f"{_(rail.item.spec(field).label)}: {text}.")
    return profile


def span_of(rail: Rail, calc: Calculation) -> float:
    """The spacing of the stanchions, in mm."""
    return size_of(calc, rail, "stanchion_spacing", "s", rail_gauge(rail.ship, "stanchion_spacing"))


def stands_on_bulwark(rail: Rail) -> bool:
    try:
        return rails_of(rail.ship, rail.part.mesh).is_on_bulwark
    except UnmeasuredError:
        return False
