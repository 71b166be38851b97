"""1.1 and 1.2: the scope, the dimensions, the margin line and the safe area."""

from typing import Any

import numpy as np
import shapely

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.polygons import triangulated
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import show_dimension
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Sketch
from prs_workbench.rules.engine.targets import the_ship
from prs_workbench.ship.measuring import shell
from prs_workbench.ship.ship import Fitting, Ship

from .book import BOOK
from .vessel import KM_H, area_of, dimension, is_propelled, is_sailing_passenger_vessel, margin_line, type_of


@BOOK.clause("1.1.2", N_("Her type and her area, which decide what applies"), the_ship)
def scope(ship: Ship, calc: Calculation) -> Finding:
    type_of(ship)  # It reports a type that is not chosen.
    return calc.state(_("area"), area_of(ship, calc), "")


@BOOK.clause("1.2.3", N_("Length L"), the_ship)
def length(ship: Ship, calc: Calculation) -> Finding:
    return calc.state("L", dimension(ship, calc, "L"), "m")


@BOOK.clause("1.2.3", N_("Breadth"), the_ship)
def breadth(ship: Ship, calc: Calculation) -> Finding:
    return calc.state("B", dimension(ship, calc, "B"), "m")


@BOOK.clause("1.2.3", N_("Depth"), the_ship)
def depth(ship: Ship, calc: Calculation) -> Finding:
    return calc.state("H", dimension(ship, calc, "H"), "m")


@BOOK.clause("1.2.3", N_("Draught"), the_ship)
def draught(ship: Ship, calc: Calculation) -> Finding:
    return calc.state("T", dimension(ship, calc, "T"), "m")


@BOOK.clause("1.2.3", N_("Length of the waterline"), the_ship)
def waterline_length(ship: Ship, calc: Calculation) -> Finding:
    return calc.state("Lwl", dimension(ship, calc, "Lwl"), "m")


@BOOK.clause("1.2.3", N_("Breadth of the waterline"), the_ship)
def waterline_breadth(ship: Ship, calc: Calculation) -> Finding:
    return calc.state("Bwl", dimension(ship, calc, "Bwl"), "m")


@BOOK.clause("1.2.3", N_("Block coefficient"), the_ship)
def block_coefficient(ship: Ship, calc: Calculation) -> Finding:
    volume, *box = dimension(ship, calc, "V", "Lwl", "Bwl", "T")
    return calc.state("δ", calc.step("δ", "V/(Lwl·Bwl·T)", volume / float(np.prod(box))), "")


@BOOK.clause("1.2.3", N_("Freeboard"), the_ship)
def freeboard(ship: Ship, calc: Calculation) -> Finding:
    depth, draught = dimension(ship, calc, "H", "T")
    calc.needs(_("freeboard"), 0, "mm", ">")
    return calc.judge(calc.step("F", "1000·(H − T)", 1000 * (depth - draught), "mm"), _("Lessen DesignDraught."))


@BOOK.clause("1.2.3", N_("Margin line"), the_ship)
def margin(ship: Ship, calc: Calculation) -> Finding:
    line = ship.deck_line
    levels = margin_line(ship, line.x)
    sides = [np.column_stack([line.x, y, levels]) for y in line.sides]
    segments = np.concatenate([np.stack([side[:-1], side[1:]], axis=1) for side in sides])
    calc.show(sketch=Sketch(lines=ship.hull.frame.to_model(segments)))
    source = _("0.1 m under the deck, and under the side's lowest opening")
    return calc.state(_("margin line"), calc.given("z", source, float(levels.min()) - ship.hull.baseline, "m"), "m")


def _safe_offset(ship: Ship, calc: Calculation) -> float:
    return calc.step("b", "Bwl/5", dimension(ship, calc, "Bwl") / 5, "m")


@BOOK.clause("1.2.2", N_("Safe area"), the_ship)
def safe_area(ship: Ship, calc: Calculation) -> Finding:
    offset, level = _safe_offset(ship, calc), ship.design_waterline
    inside = shapely.buffer(shell.waterplane(ship.hull, level), -offset)
    triangles = np.insert(triangulated(inside), 2, level, axis=2)
    calc.show(sketch=Sketch(free=Mesh.of_triangles(ship.hull.frame.to_model(triangles))))
    return calc.state(_("inside the shell"), offset, "m")


def in_safe_area(fitting: Fitting[Any], calc: Calculation) -> Finding:
    calc.needs(_("distance from the side"), _safe_offset(fitting.ship, calc), "m")
    found = shell.inside_waterline(fitting.ship, fitting.part.mesh)
    show_dimension(calc, fitting.ship, found.line)
    return calc.judge(round(found.value, 5), _("Move it {shortfall} inboard."))


BOOK.applied("1.1.5", N_("What a pushed barge with no crew is spared"), "1.1.2")
BOOK.confirm("1.4.1.2", N_("Every opening, light, room, way, mast and piece of deck gear is marked"), the_ship)
BOOK.refer("1.1.3", N_("Sailing passenger vessels, by Publication 91/P"), is_sailing_passenger_vessel)
BOOK.refer(
    "1.1.4",
    N_("Fast vessels, by Publication 92/P"),
    lambda ship: is_propelled(ship) and ship.vessel.entered("speed_knots") * KM_H > 40,
)
