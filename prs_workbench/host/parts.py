"""The designer's objects as parts, in the ship's axes."""

from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from prs_workbench.errors import InputError
from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.boxes import clusters, touching
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import _
from prs_workbench.ship.hull.hull import Hull
from prs_workbench.ship.kinds.deck_gear import Bollard
from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.outfit import Corridor, Stair
from prs_workbench.ship.measuring.bollards import bollards_among
from prs_workbench.ship.measuring.gangways import gangways_among
from prs_workbench.ship.part import Part

from .meshing import METRE, bodies_of, part_meshes
from .objects import Link, links_of
from .places import Place, all_places
from .recall import Recall

_THICKEST_TREAD, _RISER = 0.1, 0.35  # m; loose treads and rungs make one stair
_TOUCHING = 0.005  # m; bodies of one object that are this close are one part


class Piece(NamedTuple):
    """One solid, shell or loose face of an object, or one connected surface of a mesh."""

    place: Place
    number: int
    mesh: Mesh


class BoxedShape(NamedTuple):
    """A solid, a shell or a loose face, before it is meshed."""

    shape: Any
    box: Floats


class PartReader:
    def __init__(self, hull: Hull, recall: Recall) -> None:
        self.hull, self.recall = hull, recall
        self._to_ship = hull.frame.matrix * hull.scale

    def places_of(self, item: Any) -> list[tuple[Place, list[Place]]]:
        """Each place that an item links, with the parts that are in it."""

        def found(links: list[Link]) -> list[tuple[Place, list[Place]]]:
            places = {place.source: place for link in links for place in all_places(*link)}
            return [(place, list(place.members())) for place in places.values()]

        return self.recall.of_tree(item.FullName, lambda: found(links_of(item)))

    def solid_counts(self, item: Any) -> tuple[int, ...]:
        members = (member for _place, members in self.places_of(item) for member in members)
        return tuple(self.recall.of_place(member, "count", member.count_solids) for member in members)

    def box(self, place: Place) -> Floats | None:
        """Its two corners, without meshing it. It may be too large. There is none for what has no faces."""

        def found() -> Floats | None:
            if place.is_mesh:
                target = place.obj.getLinkedObject(True)
                box = target.Mesh.BoundBox.transformed(place.matrix().multiply(target.Placement.inverse().toMatrix()))
                return self._corners(box) if target.Mesh.CountFacets else None
            shape = self.shape(place)
            return self._corners(shape.BoundBox) if not shape.isNull() and shape.countElement("Face") else None

        return self.recall.of_place(place, "box", found)

    def boxes(self, places: Iterable[Place]) -> Floats:
        """Of those that have one, and can be read."""
        boxes = []
        for place in places:
            with suppress(InputError):
                boxes += [] if (box := self.box(place)) is None else [box]
        return np.reshape(boxes, (-1, 2, 3))

    def bodies(self, place: Place) -> list[BoxedShape]:
        """A Mesh object has none."""

        def found() -> list[BoxedShape]:
            shapes = [] if place.is_mesh else bodies_of(self.shape(place))
            return [BoxedShape(shape, self._corners(shape.BoundBox)) for shape in shapes]

        return self.recall.of_place(place, "bodies", found)

    def solid_boxes(self, place: Place) -> list[Floats]:
        """One for each of its solids and shells. A mesh, or a set of loose faces, counts as one solid."""
        with suppress(InputError):
            return [body.box for body in self.bodies(place) if body.shape.ShapeType != "Face"] or [*self.boxes([place])]
        return []

    def _corners(self, box: Any) -> Floats:
        ends = np.array([(box.XMin, box.YMin, box.ZMin), (box.XMax, box.YMax, box.ZMax)]) / METRE
        return np.sort(ends @ self._to_ship.T, axis=0)

    def shape(self, place: Place) -> Any:
        return self.recall.of_place(place, "shape", place.shape)

    def pieces(self, place: Place, left_out: frozenset[int] = frozenset()) -> list[Piece]:
        def found() -> list[Piece]:
            meshes = part_meshes(place, self.hull.scale, None if place.is_mesh else self.shape(place), left_out)
            pieces = [Piece(place, number, mesh.transformed(self._to_ship)) for number, mesh in meshes.items()]
            if self.hull.scale != 1 and any(piece.mesh.size > 10 * self.hull.mesh.size for piece in pieces):
                raise InputError(
                    _(
                        "“{label}” is far larger than the hull, as MeshUnits scales it too: "
                        "draw it to the hull's scale.",
                        label=place.label,
                    )
                )
            return pieces

        return self.recall.of_place(place, ("pieces", left_out), found)

    def parts(self, place: Place, members: Sequence[Place]) -> list[Part]:
        """The separate things at a linked place: an array is many parts, and a pipe with its cowl is one."""

        def found() -> list[Part]:
            if not (pieces := [piece for member in members for piece in self.pieces(member)]):
                raise InputError(_("“{label}” has no faces to measure.", label=place.label))
            return list(map(partial(_part, place), _touching_sets(pieces)))

        return self.recall.of_place(place, "parts", found) if list(members) == [place] else found()

    def parts_among(self, pieces: Sequence[Piece]) -> list[Part]:
        """As `parts`, for some of the pieces of one object."""
        place, numbers = pieces[0].place, tuple(piece.number for piece in pieces)
        return self.recall.of_place(place, numbers, lambda: list(map(partial(_part, place), _touching_sets(pieces))))


def by_object(linked: list[tuple[Place, list[Place]]]) -> list[tuple[Place, list[Place]]]:
    """Solids of one object that are linked one by one make the same parts as they would if it were linked whole."""
    sets: dict[object, list[tuple[Place, list[Place]]]] = {}
    for place, members in linked:
        is_solid = place.element.startswith("Solid")
        sets.setdefault((place.root.Name, place.path, is_solid or place.element), []).append((place, members))
    return [
        each[0] if len(each) == 1 else (Place(each[0][0].root, each[0][0].path), [place for place, _members in each])
        for each in sets.values()
    ]


def _touching_sets(pieces: Sequence[Piece]) -> list[list[Piece]]:
    if len(pieces) == 1:
        return [list(pieces)]
    return [[pieces[k] for k in cluster] for cluster in clusters(touching([each.mesh for each in pieces], _TOUCHING))]


def _part(place: Place, pieces: list[Piece]) -> Part:
    mesh, own = Mesh.joined(piece.mesh for piece in pieces), pieces[0].place
    if any(piece.place.source != own.source for piece in pieces):
        return Part(place.label, mesh, place.source)
    return Part(own.label, mesh, own.source, bodies={piece.number: piece.mesh for piece in pieces})


def joined(parts: list[Part], item: Item) -> list[Part]:
    """Parts that make one thing of the item's kind become one part, which has the item's label."""
    if not (item.joins_within or (isinstance(item, Corridor) and item.use == "gangway" and len(parts) > 1)):
        return parts
    meshes, label = [part.mesh for part in parts], item.label
    is_tread = np.array([isinstance(item, Stair) and mesh.extents[2] < _THICKEST_TREAD for mesh in meshes], dtype=bool)
    gaps = np.where(is_tread, _RISER, item.joins_within)
    if isinstance(item, Corridor):
        things = gangways_among(meshes)
    elif isinstance(item, Bollard):
        things = bollards_among(meshes, [item.double == "no"] * len(meshes))
    else:
        things = clusters(touching(meshes, gaps))
    clumps = [[parts[k] for k in thing] for thing in things]
    return [
        clump[0] if len(clump) == 1 else Part(label, Mesh.joined(part.mesh for part in clump), clump[0].source)
        for clump in clumps
    ]


def numbered(parts: Sequence[Part]) -> tuple[Part, ...]:
    total, seen = Counter(part.label for part in parts), Counter[str]()
    result = []
    for part in parts:
        seen[part.label] += 1
        result.append(replace(part, piece=seen[part.label]) if total[part.label] > 1 else part)
    return tuple(result)


def traits(parts: Iterable[Part]) -> list[object]:
    """Equal for parts that no calculation could tell apart."""
    return [(part.label, part.source, part.piece, list(part.bodies), part.mesh.fingerprint) for part in parts]
