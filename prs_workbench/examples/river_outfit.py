"""What the inland examples have in common. Lengths are in metres."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import Part

from prs_workbench.api import add, add_vessel

from . import fittings
from .fittings import Place, Span, bar, both_sides, steps
from .river_lines import RiverLines
from .yard import BLACK, BUFF, GLASS, GREY, WHITE, Colour, Yard, at, box, prism, rod

CREW_RAILS = {"Stanchion": "tube 48.3x3.6", "Handrail": "tube 42.4x2.6", "MiddleRail": "tube 42.4x2.6"}
LOOSE_GEAR = (
    "HeavingLine",
    "BoatHook",
    "FirstAidKit",
    "RescueNotice",
    "Searchlight",
    "RefuseBin",
    "SideLadder",
    "Boat",
)


def crew_railing(corners: Sequence[Place]) -> Any:
    """950 mm high, with a middle rail and a toe rail."""
    feet = [at(*corners[0])]
    for start, end in pairwise(at(*corner) for corner in corners):
        feet += [start + (end - start) * share for share in steps(0, 1, 1700 / (end - start).Length)[1:]]
    path = [at(*corner) for corner in corners]
    rails = [bar(a + at(0, 0, z), b + at(0, 0, z), 0.042) for z in (0.475, 0.93) for a, b in pairwise(path)]
    return Part.makeCompound(rails + [bar(foot, foot + at(0, 0, 0.93), 0.048) for foot in feet])


def ladder(x: float, y: float, z: Span) -> Any:
    stiles = [box((x - 0.03, x + 0.03), (edge, edge + 0.01), z) for edge in (y - 0.21, y + 0.2)]
    rungs = [bar(at(x, y - 0.2, level), at(x, y + 0.2, level), 0.025) for level in steps(z[0] + 0.25, z[1] - 0.1, 0.29)]
    return Part.makeCompound(stiles + rungs)


class RiverBoat:
    def __init__(self, name: str, lines: RiverLines, colour: Colour, pocket: float = 0.0, **properties: Any) -> None:
        """`pocket` is where the bow anchors are let into the shell."""
        self.yard, self.lines, self.deck = Yard(name), lines, lines.depth
        self.part, self._pocket = self.yard.part, pocket
        shape = lines.solid()
        if pocket:
            inner = lines.half_breadth_at(pocket + 0.5) - 0.45
            shape = shape.cut(
                both_sides(box((pocket - 0.5, pocket + 0.5), (inner, 9), (self.deck - 1.1, self.deck - 0.15)))
            )
        usual = {"Rules": ["inland-iii"], "WaterDensity": 1.0, "FrameSpacing": "500 mm", "Propulsion": "fixed pitch"}
        self.vessel = add_vessel(self.part("Hull", shape, colour), Label=name, **usual | properties)

    def add(self, kind: str, *parts: Any, **properties: Any) -> Any:
        return add(self.vessel, kind, *parts, **properties)

    def mark(self, kind: str, label: str, shape: Any, colour: Colour | None, **properties: Any) -> Any:
        """With no colour, the part is a space or lies inside, and is nearly clear."""
        return self.add(kind, self.part(label, shape, colour or GREY, transparency=0 if colour else 95), **properties)

    def finished(self) -> Yard:
        self.yard.document.recompute()
        return self.yard

    def house(self, label: str, x: Span, half: float, z: Span, **properties: Any) -> None:
        self.mark("Deckhouse", label, box(x, (-half, half), z), WHITE, **{"TopInUse": "no"} | properties)

    def door(self, label: str, x: Span, y: Span, foot: float, height: float = 1.8, **properties: Any) -> None:
        self.mark("Door", label, box(x, y, (foot, foot + height)), BUFF, Opens="outwards", **properties)

    def side_windows(self, label: str, x: Span, half: float, z: Span, **properties: Any) -> None:
        panes = [box((a + 0.12, b - 0.12), (half - 0.02, half + 0.02), z) for a, b in pairwise(steps(*x, 1.5))]
        self.mark("Window", label, both_sides(Part.makeCompound(panes)), GLASS, **properties)

    def wheelhouse(self, x: Span, half: float, floor: float, **glass: Any) -> None:
        """Glazed all round, with its front raked 15°."""
        top, low, high, lean = floor + 2.5, floor + 0.95, floor + 2.3, 0.268

        def front(z: float) -> float:
            return x[1] + lean * (z - floor)

        profile = [(x[0], floor), (x[1], floor), (front(top), top), (x[0], top)]
        shape = prism([at(a, -half, z) for a, z in profile], at(0, 2 * half, 0))
        self.mark("Deckhouse", "Wheelhouse", shape, WHITE, TopInUse="no")
        panes = [
            both_sides(box((a + 0.06, b - 0.06), (half - 0.01, half + 0.01), (low, high)))
            for a, b in pairwise(steps(x[0] + 0.05, x[1] + 0.2, 1.4))
        ]
        for a, b in pairwise(steps(0.05 - half, half - 0.05, 0.67 * half)):
            ends = [at(front(z) - 0.01, a + 0.05, z) for z in (low, high)]
            panes.append(prism([*ends, *(end + at(0, b - a - 0.1, 0) for end in reversed(ends))], at(0.02, 0, 0)))
        panes.append(both_sides(box((x[0] - 0.01, x[0] + 0.01), (0.5, half - 0.1), (low, high))))
        self.mark("Window", "Wheelhouse windows", Part.makeCompound(panes), GLASS, Transmittance=88, **glass)
        stand = x[1] - 1.0
        self.mark(
            "Helm", "Helmsman", rod(at(stand, 0, floor), at(stand, 0, floor + 1.1), 0.4), None, Noise=66, Radar=True
        )

    def railing(self, label: str, shape: Any, **properties: Any) -> None:
        toe = {"ToeHeight": "55 mm", "ToeOffset": "40 mm", "Material": "steel"}
        self.mark("Railing", label, shape, WHITE, **toe | CREW_RAILS | properties)

    def round_the_deck(self, inboard: float = 0.05) -> list[Place]:
        port = self.lines.edge((inboard, self.lines.length - 0.15), inboard)
        return [*port, *((x, -y, z) for x, y, z in reversed(port)), port[0]]

    def stair(self, label: str, x: Span, y: Span, z: Span, colour: Colour | None = GREY, **properties: Any) -> None:
        usual = {"Handrails": 1, "TreadLoad": 2, "CrewOnly": True}
        self.mark("Stair", label, fittings.stair(x, y, z, 0.27), colour, **usual | properties)

    def bow_anchors(self, mass: float, cable: float, calibre: float, **properties: Any) -> None:
        x = self._pocket
        y = self.lines.half_breadth_at(x + 0.5) - 0.2
        shape = both_sides(fittings.anchor(x, y, self.deck - 1.0))
        self.mark("Anchor", "Bow anchors", shape, BLACK, Mass=f"{mass} kg", Material="steel", **properties)
        self._cables("Bow", 2, cable, calibre)
        self.mark("Winch", "Bow windlass", fittings.winch(x - 1.2, self.deck, 1.4), GREY, Drive="power")

    def stern_anchors(self, mass: float, calibre: float, *sides: float) -> None:
        """They lie on the after deck."""
        flat = [fittings.anchor(0, 0, 0).rotated(at(0, 0, 0), at(1, 0, 0), 90) for _side in sides]
        shapes = [shape.translated(at(0.9, y + 0.35, self.deck + 0.15)) for shape, y in zip(flat, sides, strict=True)]
        self.mark("Anchor", "Stern anchors", Part.makeCompound(shapes), BLACK, Mass=f"{mass} kg", Material="steel")
        self._cables("Stern", len(sides), 60, calibre)
        self.mark("Winch", "Stern windlass", fittings.winch(1.9, self.deck, 0.9), GREY, Drive="power")

    def _cables(self, place: str, count: int, length: float, calibre: float) -> None:
        chain = {"Length": f"{length} m", "Diameter": f"{calibre} mm", "Grade": "2", "SwivelLoad": round(calibre**2)}
        self.add("AnchorCable", Label=f"{place} cables", Place=place.lower(), Count=count, **chain)
        volume = round(1.3e-5 * count * calibre**2 * length, 2)
        self.add("ChainLocker", Label=f"{place} chain locker", Place=place.lower(), Volume=volume)
        if place == "Bow" or not self._pocket:
            self.add("ChainStopper", Label="Cable releases", Use="release", YieldLoad=round(0.55 * calibre**2))

    def moorings(self, load: float, places: Sequence[float], diameter: float = 0.22, inboard: float = 0.5) -> None:
        line = {"Material": "polypropylene", "Diameter": "40 mm", "BreakingLoad": load}
        self.add("Rope", Label="Mooring lines", Count=3, Length=f"{min(self.lines.length + 20, 100)} m", **line)
        posts = [
            both_sides(fittings.bollard(x, self.lines.half_breadth_at(x + 0.5) - inboard, self.deck, diameter))
            for x in places
        ]
        self.mark("Bollard", "Bollards", Part.makeCompound(posts), BLACK, Use="both", Material="high-tensile steel")

    def towline(self, load: float, material: str = "wire") -> None:
        line = {"Material": material, "Diameter": "20 mm", "Length": "100 m", "BreakingLoad": load}
        self.add("Rope", Label="Towline", Use="towing", **line)

    def gears(self, torque: float) -> None:
        errors = {"ErrorAmidships": 0.5, "ErrorToFive": 1, "ErrorBeyond": 1.5}
        climate = {"Heel": 15, "Trim": 5, "Coldest": -20, "Hottest": 50}
        rated = {"Drive": "power", "Torque": torque, "PeakTorque": 1.5 * torque, "Angle": 45, "StopAngle": 46.5}
        self.add("SteeringGear", Label="Main gear", **errors, **climate, **rated)
        self.add("SteeringGear", Label="Reserve gear", Use="reserve", Drive="power", Changeover=3)

    def papers(self, speed: float, gangway: Place, **trial: Any) -> None:
        """The trial, the loose gear and the gangway, which is stowed at this point."""
        manoeuvres = dict.fromkeys(("Stopping", "Evasion", "Turning"), "passed")
        self.add("RunningTrial", Speed=speed, Loading=80, Stretch="2500 m", **manoeuvres, **trial)
        sizes = {"Magnification": 7, "Objective": "50 mm", "WasteBins": 5, "BinVolume": 20, "LaunchTime": 240}
        self.add("Inventory", LifejacketSigns="200 mm", CrankForce=0, **sizes, **dict.fromkeys(LOOSE_GEAR, True))
        x, y, z = gangway
        self.mark("Corridor", "Gangway", box((x, x + 4.2), (y, y + 0.6), (z, z + 0.05)), BUFF, Use="gangway")

    def weight(self, label: str, mass: float, x: float, z: float, **properties: Any) -> None:
        self.add("Weight", Label=label, Mass=f"{mass} t", Centre=at(x, 0, z), **properties)

    def crew_quarters(self, x: Span, half: float, sill: float = 0.2) -> None:
        """A house aft, over an engine room."""
        deck = self.deck
        self.house("Crew's house", x, half, (deck, deck + 2.4))
        self.side_windows("Cabin windows", (x[0] + 1.4, x[1] - 1.4), half, (deck + 1.1, deck + 1.8))
        self.mark(
            "Room", "Crew's rooms", box((x[0] + 0.1, x[1] - 1.4), (0.1 - half, half - 0.1), (deck, deck + 2.1)), None
        )
        self.door("Cabin door", (x[0] + 0.4, x[0] + 1.1), (half - 0.02, half + 0.02), deck + sill)
        self.door(
            "Engine room door", (x[1] - 1.1, x[1] - 0.4), (-half - 0.02, 0.02 - half), deck + sill, Use="machinery"
        )
