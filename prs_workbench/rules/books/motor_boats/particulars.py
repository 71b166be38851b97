"""1.1 and 1.2: the boat's dimensions, her duty and her speed."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.sections import X, Z, section
from prs_workbench.geometry.shapes import View, pieces_of, upright_axes
from prs_workbench.language import N_, _
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import the_ship
from prs_workbench.ship.framing.framing import deck_level
from prs_workbench.ship.ship import Ship, once_per_ship

from .book import BOOK, for_prs

_FAST = 3.2  # knots over √Lw


def _waterline(ship: Ship) -> Floats:
    """The corners of its box."""

    def work() -> Floats:
        return section(ship.hull.mesh, Z, ship.design_waterline).reshape(-1, 3)

    if not len(points := ship.hull.remembered((_waterline, ship.design_waterline), work)):
        raise MissingError(
            _("The design waterline of “{label}” misses her hull: check DesignDraught.", label=ship.vessel.label)
        )
    return np.array([points.min(axis=0), points.max(axis=0)])


class Particulars(NamedTuple):
    overall: float
    waterline: float
    aft: float  # the x of the waterline's end
    breadth: float
    waterline_breadth: float

    @property
    def length(self) -> float:
        return (self.overall + self.waterline) / 2

    @property
    def midship(self) -> float:
        return self.aft + self.waterline / 2

    def is_amidships(self, x: float) -> bool:
        return abs(x - self.midship) <= 0.3 * self.length


@once_per_ship
def particulars(ship: Ship) -> Particulars:
    """Rounded, so that a hull that is drawn at a limit is not over it."""
    box, vessel, (overall, breadth, _height) = _waterline(ship), ship.vessel, ship.hull.mesh.extents
    sizes = vessel.hull_length or overall, np.ptp(box[:, 0]), box[0, 0], vessel.breadth or breadth, np.ptp(box[:, 1])
    return Particulars(*(round(float(each), 5) for each in sizes))


def length(ship: Ship, calc: Calculation) -> float:
    return calc.given("L", "1.2.2", particulars(ship).length, "m")


def breadth(ship: Ship, calc: Calculation) -> float:
    return calc.given("B", "1.2.2", particulars(ship).breadth, "m")


def waterline_length(ship: Ship, calc: Calculation) -> float:
    return calc.given("Lw", "1.2.2", particulars(ship).waterline, "m")


@once_per_ship
def midship_section(ship: Ship) -> Floats:
    return section(ship.hull.mesh, X, particulars(ship).midship)


def depth(ship: Ship, calc: Calculation) -> float:
    found = float(deck_level(ship, particulars(ship).midship)) - midship_section(ship)[:, :, 2].min()
    return calc.measured("H", _("depth at the side amidships"), round(found, 5), ship.vessel.depth, "m")


def speed(ship: Ship, calc: Calculation) -> float:
    return calc.given("v", _("entered"), ship.vessel.entered("speed_knots"), "kn")


def is_leisure(ship: Ship) -> bool:
    """A patrol or a touring boat. Any other is held to the tables for work and fishing boats."""
    return ship.vessel.entered("type") in ("patrol", "touring")


def is_fast(ship: Ship) -> bool:
    return bool((ship.vessel.speed_knots or 0) > _FAST * particulars(ship).waterline ** 0.5)


def duty_clause(ship: Ship, section: str) -> str:
    """The first clause of a section of tables is for work boats, and the second for the others."""
    return f"{section}.{2 if ship.vessel.type in ('patrol', 'touring') else 1}"


def table_of(ship: Ship, calc: Calculation, is_shell: bool, is_quick: bool | None = None) -> int:
    """0 for a work boat's column and 1 for the lighter one, which a fast work boat's shell may use."""
    if is_leisure(ship):
        return 1
    if is_shell and (is_fast(ship) if is_quick is None else is_quick):
        calc.note(_("She is fast, so her bottom and sides take the table for patrol and touring boats."))
        return 1
    return 0


@once_per_ship
def _deadrise(ship: Ship) -> float:
    """Of the chord from beside the keel to three quarters of the waterline's half breadth."""
    hull, cut = ship.hull, midship_section(ship)
    half = np.ptp(cut[:, :, 1][cut[:, :, 2].min(axis=1) <= ship.design_waterline]) / 2
    offsets = min(half, particulars(ship).waterline_breadth / 2) * np.array([0.15, 0.75])
    points = np.column_stack([np.full(2, particulars(ship).midship), hull.centreline + offsets, np.zeros(2)])
    ray, _face, height = cast(hull.mesh, points, Z)
    if len(set(ray)) < 2:
        raise MissingError(_("The deadrise cannot be measured, as her bottom does not reach the centreline."))
    rise = height[ray == 1].min() - height[ray == 0].min()
    return round(float(np.degrees(np.arctan2(rise, np.ptp(offsets)))), 3)


def skims_on_a_flat_bottom(ship: Ship) -> bool:
    """2.2.2"""
    return (ship.vessel.speed_knots or 0) > 2.8 * particulars(ship).waterline ** 0.5 and _deadrise(ship) < 12


@once_per_ship
def is_multihull(ship: Ship) -> bool:
    level = (ship.hull.baseline + ship.design_waterline) / 2
    return len(pieces_of(View(upright_axes(Z), level).cut(ship.hull.mesh))) > 1


@BOOK.clause("2.2.2", N_("Deadrise of a fast boat"), the_ship)
def deadrise(ship: Ship, calc: Calculation) -> Finding | None:
    if speed(ship, calc) <= calc.step("v0", "2.8·√Lw", 2.8 * waterline_length(ship, calc) ** 0.5, "kn"):
        return None
    calc.needs(_("deadrise"), 12, "°")
    return for_prs(calc.judge(_deadrise(ship)), _("Record the loads on her bottom that PRS agrees."))


def _class_length(ship: Ship, calc: Calculation) -> float:
    overall = float(ship.hull.mesh.extents[0])
    overall = calc.measured("Lc", _("greatest length of the hull"), overall, ship.vessel.hull_length, "m")
    return calc.step("L", "(Lc + Lw)/2", (overall + waterline_length(ship, calc)) / 2, "m")


def _state(title: str, symbol: str, value: Callable[[Ship, Calculation], float]) -> None:
    BOOK.clause("1.2.2", title, the_ship)(lambda ship, calc: calc.state(symbol, value(ship, calc), "m"))


_state(N_("Length L"), "L", _class_length)
_state(N_("Length of the waterline"), "Lw", waterline_length)
_state(N_("Breadth"), "B", breadth)
_state(N_("Depth"), "H", depth)
BOOK.confirm(
    "1.1.2",
    N_("An open boat has gunwales, bulkheads or strong frames that make her stiff"),
    lambda ship: any(edge.is_deck for edge in ship.hull.open_edges),
)
