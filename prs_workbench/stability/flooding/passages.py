"""Openings and ducts, with the spaces that they lead to."""

from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from prs_workbench.errors import MissingError, PrsError
from prs_workbench.geometry.arrays import Floats, extreme_points
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import windings
from prs_workbench.geometry.repair.union import probes
from prs_workbench.geometry.sections import section
from prs_workbench.language import N_
from prs_workbench.ship.kinds.closures import AirPipe, CoamedOpening, Door, Opening, Sidescuttle
from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.subdivision import Duct
from prs_workbench.ship.measuring.water import coaming_height
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Fitting, Ship, once_per_ship

from .damages import Rooms
from .rooms import FloodableSpace, is_subdivided, rooms_at, rooms_named, slack_of

_BEYOND = 2.5  # slacks past a part, where the space on that side is looked for


@dataclass(frozen=True, eq=False)
class Passage:
    label: str
    points: Floats  # where water would get in
    closure: str = "none"
    item: Item | None = None
    part: Part | None = None
    rooms: Rooms = frozenset()
    leads_elsewhere: bool = True  # also, or only, to something that is not a marked space
    is_outside: bool = True
    is_upright: bool = False
    up_to: float = 180.0  # it does not count if it stays dry to this heel

    def lets_in(self, flooded: Rooms, written_off: Rooms) -> bool:
        """Whether water can get at it, and through it to a space that is not yet `written_off`."""
        is_wetted = self.is_outside or not self.rooms.isdisjoint(flooded)
        return is_wetted and (self.leads_elsewhere or not self.rooms <= written_off)


@dataclass(frozen=True, eq=False)
class Conduit:
    item: Duct
    part: Part
    ends: Rooms
    crosses: Rooms
    sections: list[Floats]  # points around it, at stations along it

    def immersion(self, vertical: Floats, level: Floats) -> tuple[Floats, Floats]:
        """For each waterplane, the share of its depth that is under water where that is least, and the head there."""
        low, high = (np.array([pick(vertical @ each.T, axis=1) for each in self.sections]) for pick in (np.min, np.max))
        top = np.minimum(high, level)
        return np.clip((top - low) / np.maximum(high - low, 1e-9), 0, 1).min(axis=0), (level - (low + top) / 2).min(
            axis=0
        )


@once_per_ship
def passages_of(ship: Ship) -> list[Passage]:
    fittings: list[Fitting[Item]] = [
        fitting for kind in (Opening, Door, CoamedOpening, Sidescuttle) for fitting in ship.fittings(kind)
    ]
    around = [_probes(fitting.item, fitting.part.mesh, _BEYOND * slack_of(ship.hull)) for fitting in fittings]
    found = []
    for fitting, (_points, is_upright), (rooms, in_hull) in zip(
        fittings, around, _located(ship, [points for points, _is_upright in around]), strict=True
    ):
        item, part = fitting.item, fitting.part
        met = frozenset(room for room in rooms if room)
        unassigned = any(inside and not room for room, inside in zip(rooms, in_hull, strict=True))
        use = item.use if isinstance(item, Door) else None
        if use == "internal" and not met:
            continue
        # What is sunk into one space, or stands in a recess, still opens to the sea.
        is_outside = use == "shell" or not in_hull.all() or (len(met) < 2 and use != "internal")
        passage = Passage(
            part.label,
            _inlet(ship, fitting),
            _closure(item),
            item,
            part,
            met,
            unassigned or not met,
            is_outside,
            is_upright,
        )
        if serves := getattr(item, "serves", ()):
            served = rooms_named(ship, serves, item.label)
            passage = replace(passage, rooms=served if is_outside else served | met, leads_elsewhere=False)
        elif isinstance(item, AirPipe):  # Its tank is seldom the space under its foot.
            passage = replace(passage, rooms=frozenset(), leads_elsewhere=True)
        found.append(passage)
    return found


def is_between_spaces(ship: Ship, part: Part) -> bool:
    """Whether an opening is an inner one, which the sea cannot get at while the hull is whole."""
    if not is_subdivided(ship) or part.mesh.middle[2] > ship.hull.mesh.bounds[1, 2]:
        return False
    try:
        return any(passage.part is part and not passage.is_outside for passage in passages_of(ship))
    except PrsError:
        return False


def _located(ship: Ship, sets: list[Floats]) -> list[tuple[list[FloodableSpace | None], Floats]]:
    """For each set of points, the space of each and whether it is in the hull."""
    if not sets:
        return []
    points, ends = np.concatenate(sets), np.cumsum([len(each) for each in sets])
    rooms, in_hull = rooms_at(ship, points), windings(ship.hull.mesh, points) > 0
    return [
        (rooms[end - len(each) : end], in_hull[end - len(each) : end]) for each, end in zip(sets, ends, strict=True)
    ]


def _own_axes(mesh: Mesh) -> tuple[Floats, Floats, Floats]:
    """Rows from its thinnest direction to its longest, and its middle and half size along them."""
    spread = (mesh.area_vectors.T / np.maximum(mesh.areas, 1e-300)) @ mesh.area_vectors
    axes = np.linalg.eigh(spread + np.diag([3e-9, 2e-9, 1e-9]) * spread.trace())[1].T
    along = mesh.vertices @ axes.T
    order = np.argsort(np.ptp(along, axis=0))
    return axes[order], (along.min(axis=0) + along.max(axis=0))[order] / 2, np.ptp(along, axis=0)[order] / 2


def _probes(item: Item, mesh: Mesh, beyond: float) -> tuple[Floats, bool]:
    """Points on both sides of an opening, and whether it stands in a wall."""
    axes, middle, halves = _own_axes(mesh)
    if isinstance(item, CoamedOpening):
        ways = [int(np.argmax(np.abs(axes[:, 2])))]
    elif isinstance(item, Door):
        ways = [0]
    else:
        ways = [0] if halves[0] < 0.6 * halves[1] else [0, 1, 2]
    points = [
        middle + np.roll((side, first, second), way) * halves + side * beyond * np.eye(3)[way]
        for way, side, first, second in product(ways, (-1, 1), (-0.6, 0.6), (-0.6, 0.6))
    ]
    return np.array(points) @ axes, bool(np.abs(axes[ways, 2]).min() < 0.7)


def _closure(item: Item) -> str:
    if isinstance(item, Sidescuttle):
        return "watertight" if item.fixed and item.deadlight else "weathertight"
    assert isinstance(item, Opening | Door | CoamedOpening)
    return item.closure


def _inlet(ship: Ship, fitting: Fitting[Item]) -> Floats:
    """The top of a coaming or, where it has none that can be measured, the whole part."""
    item, points = fitting.item, fitting.part.mesh.vertices
    if isinstance(item, CoamedOpening):
        with suppress(MissingError):
            points = coaming_height(ship, fitting.part).edge
        if item.coaming_height is not None:
            decks = ship.decks.beneath(points, fitting.part.mesh.bounds[1, 2] + 1e-3)[0]
            points = np.column_stack(
                [points[:, :2], np.where(np.isnan(decks), points[:, 2].min(), decks + item.coaming_height)]
            )
    return extreme_points(points)


@once_per_ship
def conduits_of(ship: Ship) -> list[Conduit]:
    found = []
    for duct in ship.fittings(Duct):
        item, mesh = duct.item, duct.part.mesh
        named, ways = rooms_named(ship, item.serves, item.label), _own_axes(mesh)[0][::-1]
        # It runs along its length, unless only a shorter way across it joins two spaces.
        joined = [_mouths(ship, mesh, way) for way in ways]
        number = next((k for k, rooms in enumerate(joined) if len(rooms) == 2 and (not named or rooms <= named)), 0)
        ends, along = named or joined[number], mesh.vertices @ ways[number]
        if len(ends) < 2:
            raise MissingError(
                Lack.entry(
                    duct.item,
                    "serves",
                    N_("“{label}” does not end in two spaces: draw it into them, or enter {field}."),
                    label=duct.part.label,
                )
            )
        crosses = ends | frozenset(filter(None, rooms_at(ship, probes(mesh))))
        cuts = (section(mesh, ways[number], level) for level in np.linspace(along.min(), along.max(), 41)[1::2])
        found.append(Conduit(item, duct.part, ends, crosses, [cut[:, 0] for cut in cuts if len(cut)]))
    return found


def _mouths(ship: Ship, duct: Mesh, way: Floats) -> Rooms:
    along, slack = duct.vertices @ way, slack_of(ship.hull)
    points = [
        duct.vertices[side * along > (side * along).max() - slack].mean(axis=0) + side * _BEYOND * slack * way
        for side in (-1, 1)
    ]
    return frozenset(filter(None, rooms_at(ship, np.array(points))))
