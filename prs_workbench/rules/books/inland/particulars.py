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
from .vessel import KM_H, area_of, dimension, dimensions, is_passenger_vessel, is_sailing, margin_line, type_of


@BOOK.clause("1.1.2", N_("Her type and her area, which decide what applies"), the_ship)
def scope(ship: Ship, calc: Calculation) -> Finding:
    type_of(ship)
    return calc.state(_("area"), area_of(ship, calc), "")


def _state(title: str, symbol: str) -> None:
    @BOOK.clause("1.2.3", title, the_ship)
    def figure(ship: Ship, calc: Calculation) -> Finding:
        return calc.state(symbol, dimension(ship, calc, symbol), dimensions[symbol].unit)


for _title, _symbol in (
    (N_("Length L"), "L"),
    (N_("Breadth"), "B"),
    (N_("Depth"), "H"),
    (N_("Draught"), "T"),
    (N_("Length of the waterline"), "Lwl"),
    (N_("Breadth of the waterline"), "Bwl"),
):
    _state(_title, _symbol)


@BOOK.clause("1.2.3", N_("Block coefficient"), the_ship)
def block(ship: Ship, calc: Calculation) -> Finding:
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
    calc.show(
        sketch=Sketch(
            lines=ship.hull.frame.to_model(np.concatenate([np.stack([each[:-1], each[1:]], axis=1) for each in sides]))
        )
    )
    source = _("0.1 m under the deck, and under the side's lowest opening")
    return calc.state(_("margin line"), calc.given("z", source, float(levels.min()) - ship.hull.baseline, "m"), "m")


def _safe_offset(ship: Ship, calc: Calculation) -> float:
    return calc.step("b", "Bwl/5", dimension(ship, calc, "Bwl") / 5, "m")


@BOOK.clause("1.2.2", N_("Safe area"), the_ship)
def safe_area(ship: Ship, calc: Calculation) -> Finding:
    offset, level = _safe_offset(ship, calc), ship.design_waterline
    inside = shapely.buffer(shell.waterplane(ship.hull, level), -offset)
    calc.show(
        sketch=Sketch(
            free=Mesh.of_triangles(ship.hull.frame.to_model(np.insert(triangulated(inside), 2, level, axis=2)))
        )
    )
    return calc.state(_("inside the shell"), offset, "m")


def in_safe_area(fitting: Fitting[Any], calc: Calculation) -> Finding:
    calc.needs(_("distance from the side"), _safe_offset(fitting.ship, calc), "m")
    found = shell.inside_waterline(fitting.ship, fitting.part.mesh)
    show_dimension(calc, fitting.ship, found.line)
    return calc.judge(round(found.value, 5), _("Move it {shortfall} inboard."))


BOOK.applied("1.1.5", N_("What a pushed barge with no crew is spared"), "1.1.2")
BOOK.confirm("1.3.6", N_("The parts are of the materials in the book's table"), the_ship)
BOOK.confirm("1.4.1.2", N_("Every opening, light, room, way, mast and piece of deck gear is marked"), the_ship)
BOOK.refer(
    "1.1.3",
    N_("Sailing passenger vessels, by Publication 91/P"),
    lambda ship: is_passenger_vessel(ship) and is_sailing(ship),
)
BOOK.refer("1.1.4", N_("Fast vessels, by Publication 92/P"), lambda ship: (ship.vessel.speed_knots or 0) * KM_H > 40)
