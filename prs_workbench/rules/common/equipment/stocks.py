"""The formulas for a stock, its coupling and its pintle that the small sea-going and the inland book both print."""

from collections.abc import Callable
from dataclasses import dataclass
from math import hypot
from typing import Any

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import Gauge, meets, size_of, with_concession
from prs_workbench.rules.engine.book import Book
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import at_least_one
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.materials import Made
from prs_workbench.ship.kinds.steering import Pintle, RudderBearing, RudderCoupling, RudderStock, SteeringGear, Tiller
from prs_workbench.ship.measuring import pins
from prs_workbench.ship.ship import Ship

from .steering import Member, Steering, each_in_turn, flange, flange_size, stock_meets, stock_of, tiller_radius

Stock = Member[RudderStock]
Coupling = Member[RudderCoupling]
Pin = Member[Pintle]


def combined(calc: Calculation, symbol: str, moments: dict[str, float], proof: float) -> float:
    (twist, torque), (bend, bending) = moments.items()
    diameter = 42.4 * (hypot(0.75**0.5 * torque, bending) / (471 + proof)) ** (1 / 3)
    return calc.step(symbol, f"42.4·∛(√(0.75·{twist}² + {bend}²)/(471 + Re))", diameter, "mm")


def in_torsion(calc: Calculation, torque: float, proof: float) -> float:
    return calc.step("d0", "40.3·∛(M1/(471 + Re))", 40.3 * (torque / (471 + proof)) ** (1 / 3), "mm")


def yield_torque(calc: Calculation, diameter: float, proof: float) -> float:
    return calc.step("Mskr", "0.1135·Re·(d/10)³", 0.1135 * proof * (diameter / 10) ** 3, "N·m")


def fillet(stock: Stock, calc: Calculation, share: float = 0.12) -> Finding:
    diameter = size_of(calc, stock, stock.own_or_least("lower_diameter"), "d", pins.diameter_at_flange)
    return meets(calc, stock, "fillet_radius", calc.step("r", f"{share}·d", share * diameter, "mm"))


def fitted_bolts(coupling: Coupling, calc: Calculation) -> float:
    return 2 if coupling.item.keyed else flange_size(coupling, calc, "bolts", "Z")


def sleeved(pintle: Pin, calc: Calculation) -> float:
    field = "sleeve_diameter" if pintle.linked or pintle.item.sleeve_diameter else "diameter"
    return size_of(calc, pintle, field, "db", pins.sleeve_diameter)


def bush_of(member: Member[Any], calc: Calculation) -> tuple[float, float]:
    """The diameter and the length that bear, of a bearing or a pintle."""
    if isinstance(member.item, RudderBearing):
        return size_of(calc, member, "bore", "db", pins.bore), size_of(
            calc, member, "bush_length", "hb", pins.bush_length, True
        )
    field = "bush_length" if member.linked or member.item.bush_length else "cylinder_length"
    return sleeved(member, calc), size_of(calc, member, field, "hb", pins.bearing_length, drawn=True)


def pressure(member: Member[Any], calc: Calculation, allowed: float | None, reaction: Callable[[], float]) -> Finding:
    """`allowed` is None for a lining that the book leaves to PRS."""
    if allowed is not None:
        calc.needs(_("pressure"), calc.given("p_max", member.item.lining, allowed, "MPa"), "MPa", "≤")
    load = reaction()
    name, (diameter, length) = calc.steps[-1].symbol, bush_of(member, calc)
    found = calc.step("p", f"{name}/(db·hb)", load / diameter / length, "MPa")
    if allowed is None:
        member.item.entered("lining")
        advice = _("Record the pressure that PRS allows for this lining.")
        return calc.conclude(Verdict.REFER, quantity=_("pressure"), actual=found, unit="MPa", advice=advice)
    return calc.judge(found, _("Make the bush {length:.0f} mm long or more.", length=np.ceil(length * found / allowed)))


def of_coupling(
    field: str, required: Callable[[Coupling, Calculation], float]
) -> Callable[[Coupling, Calculation], Finding]:
    def check(coupling: Coupling, calc: Calculation) -> Finding:
        gauge = flange(coupling, field) if coupling.item.spec(field).measured else None
        return meets(calc, coupling, field, required(coupling, calc), gauge)

    return check


@dataclass(frozen=True)
class Loads:
    """A book's own loads, and the strength that it lets count."""

    torque: Callable[[Steering, Calculation], float]
    bending: Callable[[Steering, Calculation, str], float]  # M2 in the stock, or M3 in the coupling
    heel_reaction: Callable[[Steering, Calculation], float]
    strength: Callable[[Calculation, Made], float]

    def torsion_diameter(self, steering: Steering, calc: Calculation) -> float:
        return in_torsion(calc, self.torque(steering, calc), self.strength(calc, stock_of(steering).item))

    def bending_diameter(self, steering: Steering, calc: Calculation) -> float:
        moments = {"M1": self.torque(steering, calc), "M2": self.bending(steering, calc, "M2")}
        return combined(calc, "d1", moments, self.strength(calc, stock_of(steering).item))

    def upper_stock(self, stock: Stock, calc: Calculation) -> Finding:
        return stock_meets(stock, calc, "diameter", self.torsion_diameter(stock.steering, calc))

    def lower_stock(self, stock: Stock, calc: Calculation) -> Finding:
        return stock_meets(stock, calc, "lower_diameter", self.bending_diameter(stock.steering, calc))

    def at_upper_bearing(self, stock: Stock, calc: Calculation) -> Finding:
        steering, tiller = stock.steering, each_in_turn(calc, stock.steering.needed(Tiller))
        rated = max(size_of(calc, gear, "torque", "M5") for gear in at_least_one(SteeringGear, ("main",))(stock.ship))
        rise = size_of(
            calc, tiller, "rise", "h1", lambda mesh: steering.along(steering.top_bearing, steering.level_of(mesh))
        )
        moment = calc.step("M6", "M5·h1/r1", rated * rise / tiller_radius(tiller, calc), "N·m")
        required = combined(calc, "d2", {"M5": rated, "M6": moment}, self.strength(calc, stock.item))
        return stock_meets(stock, calc, "upper_diameter", required)

    def bolt_diameter(self, coupling: Coupling, calc: Calculation, proof: float | None = None) -> float:
        moment = hypot(0.75**0.5 * self.torque(coupling.steering, calc), self.bending(coupling.steering, calc, "M3"))
        bolts, radius = flange_size(coupling, calc, "bolts", "Z"), flange_size(coupling, calc, "mean_radius", "ρ")
        if not bolts:
            raise MissingError(Lack.entry(coupling.item, "bolts"))
        proof = calc.given("Re", _("of the flange"), proof, "MPa") if proof else self.strength(calc, coupling.item)
        formula = "55.4·√(√(0.75·M1² + M3²)/(Z·ρ/10·(471 + Re)))"
        return calc.step("d4", formula, 55.4 * (moment / (bolts * radius / 10 * (471 + proof))) ** 0.5, "mm")

    def add_bolts(self, book: Book, clause: str, couplings: Callable[[Ship], list[Coupling]], fewest: int) -> None:
        def from_centre(coupling: Coupling, calc: Calculation) -> float:
            return calc.step("x_min", "0.7·d0", 0.7 * self.torsion_diameter(coupling.steering, calc), "mm")

        def from_plane(coupling: Coupling, calc: Calculation) -> float:
            return calc.step("x_min", "0.6·d1", 0.6 * self.bending_diameter(coupling.steering, calc), "mm")

        book.clause(clause, N_("Diameter of the coupling's bolts"), couplings)(
            of_coupling("bolt_diameter", self.bolt_diameter)
        )
        book.clause(clause, N_("Number of the coupling's bolts"), couplings)(
            of_coupling("bolts", lambda coupling, calc: fewest)
        )
        book.clause(clause, N_("Bolts from the flange's centre"), couplings)(of_coupling("least_radius", from_centre))
        book.clause(clause, N_("Bolts from the blade's middle plane"), couplings)(
            of_coupling("least_offset", from_plane)
        )

    def pintle_diameter(self, pintle: Pin, calc: Calculation) -> float:
        reaction, proof = self.heel_reaction(pintle.steering, calc), self.strength(calc, pintle.item)
        return calc.step("d3", "10·√(R2/(471 + Re))", 10 * (reaction / (471 + proof)) ** 0.5, "mm")

    def add_pintles(self, book: Book, section: str, pintles: Callable[[Ship], list[Pin]]) -> None:
        """The first four clauses of a section, which both books number alike."""
        present = entered(pintles)

        def add(
            number: int,
            title: str,
            field: str,
            required: Callable[[Pin, Calculation], float],
            gauge: Gauge,
            relation: str = "≥",
        ) -> None:
            @book.clause(f"{section}.{number}", title, pintles if number == 1 else present)
            def check(pintle: Pin, calc: Calculation) -> Finding:
                return meets(calc, pintle, field, required(pintle, calc), gauge, relation)

        def longest(pintle: Pin, calc: Calculation) -> float:
            return calc.step("l", "1.3·db", 1.3 * sleeved(pintle, calc), "mm")

        add(1, N_("Diameter of the pintle"), "diameter", self.pintle_diameter, pins.bare_diameter)
        add(
            2,
            N_("Length of the pintle's cone"),
            "cone_length",
            self.pintle_diameter,
            lambda mesh: pins.cone(mesh).length,
        )
        add(
            2,
            N_("Taper of the pintle's cone"),
            "taper",
            lambda pintle, calc: 0.1667,
            lambda mesh: pins.cone(mesh).taper,
            "≤",
        )
        add(3, N_("Least length of the pintle"), "cylinder_length", sleeved, lambda mesh: pins.cylinder(mesh).length)
        add(
            3,
            N_("Greatest length of the pintle"),
            "cylinder_length",
            longest,
            lambda mesh: pins.cylinder(mesh).length,
            "≤",
        )

        @book.clause(f"{section}.4", N_("Wall of the pintle's boss"), present)
        def boss(pintle: Pin, calc: Calculation) -> Finding:
            required = calc.step("t", "0.5·d3", 0.5 * size_of(calc, pintle, "diameter", "d3", pins.bare_diameter), "mm")
            return with_concession(meets(calc, pintle, "boss_thickness", required), pintle.item, f"{section}.4")


def entered(members: Callable[[Ship], list[Member[Any]]]) -> Callable[[Ship], list[Member[Any]]]:
    """Without those that only stand in for a missing one."""
    return lambda ship: [member for member in members(ship) if member.item in ship.all(type(member.item))]
