"""A rudder with all that turns it. Lengths are in metres."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import Part

from prs_workbench.api import add

from .fittings import steps, tube
from .yard import BUFF, GREY, Yard, at, box, prism, rod


@dataclass(frozen=True)
class SteeringLayout:
    axis: float
    foot: float
    top: float
    chord: float
    stock: float
    bearings: tuple[float, ...]  # the heights of their middles; the last is the gland too
    single_plate: bool = False
    on_heel: bool = False
    stop_load: float = 80  # kN
    plating: float = 0.006

    @property
    def ends(self) -> tuple[float, float]:
        return self.axis - 0.75 * self.chord, self.axis + 0.25 * self.chord

    @property
    def head(self) -> float:
        return self.bearings[-1] + 2 * self.stock

    def on_axis(self, z: float) -> Any:
        return at(self.axis, 0, z)

    def streamlined_blade(self) -> Any:
        """Its ends are 2 mm thicker than its plating and its webs, of which one is on the axis."""
        (aft, forward), half_web = self.ends, self.plating / 2
        section = [(0, 0.012), (0.35, 0.07), (0.62, 0.095), (0.88, 0.095), (0.97, 0.06), (1, 0.02)]
        side = [(aft + share * self.chord, half * self.chord) for share, half in section]
        corners = [at(x, y, self.foot) for x, y in (*side, *((x, -y) for x, y in reversed(side)))]
        outline = Part.makePolygon([*corners, corners[0]])
        inside = Part.Face(outline.makeOffset2D(-1000 * self.plating, 2)).extrude(at(0, 0, self.top - self.foot))
        webs = [*steps(aft, self.axis, 0.38), forward]
        floors = steps(self.foot + half_web + 0.002, self.top - half_web - 0.002, 0.38)
        cells = [
            inside.common(box((a + half_web, b - half_web), (-1, 1), (low + half_web, high - half_web)))
            for a, b in pairwise(webs)
            for low, high in pairwise(floors)
        ]
        return Part.Face(outline).extrude(at(0, 0, self.top - self.foot)).cut(cells)

    def plate_blade(self) -> Any:
        aft, forward = self.ends
        outline = [(aft, -0.03), (self.axis, -0.06), (forward, 0), (self.axis, 0.06), (aft, 0.03)]
        arms = [
            prism([at(x, y, z) for x, y in outline], at(0, 0, 0.012)) for z in steps(self.foot, self.top - 0.012, 0.45)
        ]
        return box(self.ends, (-0.006, 0.006), (self.foot, self.top)).fuse(arms)

    def coupling(self) -> Any:
        """Two flanges, with six bolts of 0.28 of the stock's diameter."""
        d, flanges = self.stock, []
        for low in (self.top, self.top + 0.3 * d):
            flange = box((self.axis - 1.4 * d, self.axis + 1.4 * d), (-1.25 * d, 1.25 * d), (low, low + 0.3 * d))
            bolts = [(self.axis + along * d, side * 0.85 * d) for along in (-1, 0, 1) for side in (-1, 1)]
            flanges.append(flange.cut([rod(at(x, y, low), at(x, y, low + d), 0.28 * d) for x, y in bolts]))
        return Part.makeCompound(flanges)

    def pintle(self) -> Any:
        d = 0.75 * self.stock
        cone = Part.makeCone(425 * d, 500 * d, 1200 * d, self.on_axis(self.foot - 1.2 * d))
        return cone.fuse(rod(self.on_axis(self.foot), self.on_axis(self.foot + 1.2 * d), d))

    def tiller(self) -> Any:
        d, z = self.stock, self.head
        arm = box((self.axis, self.axis + 6 * d), (-0.7 * d, 0.7 * d), (z - 0.25 * d, z + 0.25 * d))
        hub = rod(self.on_axis(z - d / 2), self.on_axis(z + d / 2), 1.8 * d)
        holes = [
            rod(at(x, 0, z - d), at(x, 0, z + d), size) for x, size in ((self.axis, d), (self.axis + 5.4 * d, 0.4 * d))
        ]
        return hub.fuse(arm).cut(holes)

    def fit(self, yard: Yard, vessel: Any) -> None:
        mounting = "heel" if self.on_heel else "spade"
        if self.single_plate:
            blade = yard.part("Blade", self.plate_blade(), GREY)
            add(vessel, "Rudder", blade, Material="steel", Mounting=mounting, ArmModulus=32)
        else:
            blade = yard.part("Blade", self.streamlined_blade(), GREY)
            add(vessel, "Rudder", blade, Material="steel", Mounting=mounting, WebThickness=f"{self.plating} m")
        self.fit_stock(yard, vessel)

    def fit_stock(self, yard: Yard, vessel: Any) -> None:
        """With all that it carries and turns in, but the blade."""
        d = self.stock
        if not self.single_plate:
            add(vessel, "RudderCoupling", yard.part("Flanges", self.coupling(), GREY), Material="steel", FittedBolts=6)
        foot = self.foot if self.single_plate else self.top + 0.6 * d
        stock = yard.part("Stock", rod(self.on_axis(foot), self.on_axis(self.head + d / 2), d), GREY)
        add(vessel, "RudderStock", stock, Material="steel", FilletRadius=f"{0.15 * d} m")
        if self.on_heel:
            pin = yard.part("Heel pintle", self.pintle(), BUFF)
            add(vessel, "Pintle", pin, Material="steel", Lining="bronze", BossThickness=f"{0.4 * d} m")
        for z in self.bearings:
            is_gland = z == self.bearings[-1]
            bush = tube(self.on_axis(z - 0.6 * d), self.on_axis(z + 0.6 * d), 1.4 * d, 0.2 * d)
            part = yard.part("Upper bush" if is_gland else "Neck bush", bush, BUFF)
            add(vessel, "RudderBearing", part, Lining="bronze", Use="bearing and gland" if is_gland else "bearing")
        add(vessel, "Tiller", yard.part("Tiller arm", self.tiller(), GREY), Material="steel")
        stops = [
            rod(at(self.axis + 3.5 * d, y, self.head - d), at(self.axis + 3.5 * d, y, self.head + d), d)
            for y in (-4 * d, 4 * d)
        ]
        add(vessel, "RudderStop", yard.part("Tiller stops", Part.makeCompound(stops), GREY), YieldLoad=self.stop_load)


def add_gears(vessel: Any, **main: Any) -> None:
    """A main gear, and a reserve tiller that is worked by hand."""
    errors = {"ErrorAmidships": 0.5, "ErrorToFive": 1, "ErrorBeyond": 1.5}
    add(vessel, "SteeringGear", Label="Main gear", Angle=35, StopAngle=36.5, Time=20, **errors, **main)
    by_hand = {"Drive": "hand", "HandForce": 110, "Persons": 2}
    add(vessel, "SteeringGear", Label="Reserve gear", Use="reserve", Time=45, Speed=6, Changeover=90, **by_hand)
