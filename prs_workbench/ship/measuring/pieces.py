"""Which linked pieces are one opening: a leaf and its frame, a lid and its coaming, or two faces of a hole."""

from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from prs_workbench.errors import MissingError
from prs_workbench.geometry.apertures import LAP, is_leaf
from prs_workbench.geometry.boxes import clusters, touching
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.shapes import bodies_of, hull_round, outline_in, thin_view
from prs_workbench.language import N_
from prs_workbench.ship.kinds.closures import Door, Hatch
from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Window
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Fitting

from .openings import opening_of
from .surroundings import reach_of

_TOUCHING = 0.005  # m
_MOST = 0.9


def each_opening_once(pieces: list[Fitting[Any]]) -> list[Fitting[Any]]:
    kinds = dict.fromkeys(type(each.item) for each in pieces)
    return [whole for kind in kinds for whole in _once([each for each in pieces if type(each.item) is kind])]


def _once(pieces: list[Fitting[Any]]) -> list[Fitting[Any]]:
    found = [each for each in pieces if each.item.fault()]
    if len(pieces := [each for each in pieces if each not in found]) < 2:
        return found + pieces
    # The bars of a frame say nothing of the opening one by one. Panes that touch are still separate windows.
    if not isinstance(pieces[0].item, Window):
        owner = np.array([id(each.item) for each in pieces])
        is_joined = touching([each.part.mesh for each in pieces], _TOUCHING) & (owner[:, None] == owner)
        pieces = [
            _as_one([pieces[k] for k in cluster], [pieces[k].part for k in cluster]) for cluster in clusters(is_joined)
        ]
    meshes = [each.part.mesh for each in pieces]
    gaps = np.array([_reach(each) for each in pieces])
    is_same = np.eye(len(pieces), dtype=bool)
    for first, second in zip(*np.nonzero(np.triu(touching(meshes, gaps), 1)), strict=True):
        is_same[first, second] = _are_same(pieces[first], pieces[second])
    for cluster in clusters(is_same):
        members = [pieces[k] for k in cluster]
        solids = [each.part for each in members if not len(each.part.mesh.rim)]
        whole = _as_one(members, solids or [members[0].part])
        found += [whole, *(_at_odds(each, whole) for each in members if not _says_all_of(whole.item, each.item))]
    return found


def _reach(piece: Fitting[Any]) -> float:
    """How far it may be from another piece of its opening. An open leaf is its own width from the other leaf."""
    mesh = piece.part.mesh
    if not isinstance(piece.item, Door | Hatch):
        return LAP / 3
    if len(mesh.rim):
        return reach_of(mesh)
    return LAP + (2 * float(mesh.extents[:2].max()) if isinstance(piece.item, Door) else 0)


def _are_same(first: Fitting[Any], second: Fitting[Any]) -> bool:
    def work() -> bool:
        smaller, larger = sorted((one, other), key=lambda each: each.wet.convex_hull.area)
        corners = smaller.view.placed(shapely.get_coordinates(smaller.wet.convex_hull)) @ larger.view.axes.T
        seen = hull_round(corners[:, :2])
        overlap = (seen & larger.wet.convex_hull).area / smaller.wet.convex_hull.area
        depth = max(2 * LAP, max(mesh.extents[2] for mesh in meshes) * abs(larger.view.axes[2, 2]))
        if overlap > _MOST and np.abs(corners[:, 2] - larger.view.level).max() < depth:
            return True
        # The leaves of a double door.
        is_flush = np.abs(corners[:, 2] - larger.view.level).max() < LAP / 3
        if isinstance(first.item, Door) and all(map(is_leaf, meshes)) and is_flush:
            return bool(outline_in(larger.view, meshes[0]).dwithin(outline_in(larger.view, meshes[1]), 4 * _TOUCHING))
        # A leaf that stands open at a frame or a coaming of its own size.
        leaves = [max(bodies_of(mesh), key=lambda body: body.areas.sum()) for mesh in meshes]
        if sum(map(is_leaf, leaves)) != 1 or not touching(meshes, LAP)[0, 1]:
            return False
        leaf, hole = (leaves[0], other) if is_leaf(leaves[0]) else (leaves[1], one)
        view = thin_view(leaf)
        is_open = abs(view.axes[2] @ hole.view.axes[2]) < _MOST or outline_in(hole.view, leaf).intersects(hole.wet)
        return bool(is_open and 1 / 2 < outline_in(view, leaf).area / hole.wet.convex_hull.area < 2)

    meshes = [first.part.mesh, second.part.mesh]
    if all(not len(mesh.rim) and not is_leaf(mesh) for mesh in meshes) and not _are_in_line(*meshes):
        return False
    try:
        one, other = opening_of(first), opening_of(second)
    except MissingError:
        return False
    areas = sorted(each.wet.convex_hull.area for each in (one, other))
    if isinstance(first.item, Hatch) and first.item.use != second.item.use and areas[0] < areas[1] / 2:
        return False  # Such as a manhole in the cover of a hold.
    key = _are_same, one.wet.wkb, other.wet.wkb, *(mesh.fingerprint for mesh in meshes)
    return first.ship.hull.remembered(key, work)


def _are_in_line(first: Mesh, second: Mesh) -> bool:
    """Whether their middles are close, seen along one of the ship's axes."""
    offsets = np.abs(first.middle - second.middle) / (np.maximum(first.extents, second.extents) + LAP)
    return bool(np.sort(offsets)[1] < 0.25)


def _as_one(members: list[Fitting[Any]], parts: list[Part]) -> Fitting[Any]:
    """It belongs to the item that has the most entries."""
    if len(members) == 1:
        return members[0]
    owner = max(members, key=lambda each: len(_entries(each.item)))
    return replace(owner, linked=replace(owner.part, mesh=Mesh.joined(part.mesh for part in parts), bodies={}))


def _entries(item: Item) -> set[tuple[str, object]]:
    return {
        (name, item.value(name)) for name, spec in item.specs() if item.value(name) != spec.default and name != "place"
    }


def _says_all_of(item: Item, other: Item) -> bool:
    return _entries(other) <= _entries(item)


def _at_odds(piece: Fitting[Any], whole: Fitting[Any]) -> Fitting[Any]:
    wording = N_("“{label}” and “{other}” mark one opening, and their entries differ: delete one of them.")
    lack = Lack.mark(type(piece.item), wording, label=piece.item.label, other=whole.item.label)
    return replace(piece, item=replace(piece.item, problem=lack))
