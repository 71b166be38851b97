"""Finds what is on board and is linked by no item, and counts what is left out."""

from collections import Counter
from contextlib import suppress
from functools import partial
from itertools import compress
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from prs_workbench.errors import InputError
from prs_workbench.geometry.arrays import Floats, Mask
from prs_workbench.geometry.boxes import around, boxes_of, holding, meeting
from prs_workbench.language import _
from prs_workbench.ship.part import Part
from prs_workbench.ship.scene import Scene

from .drawn import Drawn, drawn_in, fused_from, results_of, users_of
from .marked import MarkedPlaces
from .meshing import are_same, require_current
from .objects import vessels_in
from .parts import PartReader, Piece, numbered
from .places import Place, own_place

# In metres:
_REACH = 0.3  # a part that comes so near to the hull or to another part on board is on board too
_SAME = 0.002
_THICKEST_PLATE = 0.15
# In lengths of the hull:
_OVERHEAD = 1.0
_BEYOND_ENDS = 0.03
_LARGEST_PART = 2.0  # what is longer or broader is the sea, or a quay


def read_scene(vessel: Any, reader: PartReader) -> tuple[Scene, list[str]]:
    """With a sentence for each shown object that cannot be read."""
    return _SceneReader(vessel, reader).read()


class _SceneReader:
    def __init__(self, vessel: Any, reader: PartReader) -> None:
        self._vessel, self._reader, self._recall, self._hull = vessel, reader, reader.recall, reader.hull
        self._marked = self._marked_by(vessel)
        self._drawn = self._recall.of_tree(drawn_in, partial(drawn_in, vessel.Document))
        self._problems: list[str] = []

    def read(self) -> tuple[Scene, list[str]]:
        free = self._unlinked()
        shown = [each.place for each in free if each.is_shown and self._has_faces(each)]
        shown = [place for place in shown if not self._is_step(place) and not self._is_union_of_marked(place)]
        # Nearness is tried twice, as nothing far away need be meshed, and one object may have parts far apart.
        # Where the hull is scaled, a part that was drawn to another scale must be read to be reported.
        near = list(compress(shown, self._are_near(self._reader.boxes(shown)) | (self._hull.scale != 1)))
        parts = self._distinct_parts(near)
        is_aboard = self._are_aboard(boxes_of([part.mesh for part in parts]))
        aboard = sorted(compress(parts, is_aboard), key=lambda part: -part.mesh.box_volume)
        is_plate = np.array([self._is_marked_by_faces(part) for part in aboard], dtype=bool)
        far = {place.label for place in set(shown) - set(near)} | {part.label for part in compress(parts, ~is_aboard)}
        scene = Scene(
            unmarked=numbered(list(compress(aboard, ~is_plate))),
            partly_marked=tuple(compress(aboard, is_plate)),
            hidden=self._hidden_solids([each.place for each in free if not each.is_shown], shown),
            off_board=tuple(sorted(far)),
            hull_solids=tuple(
                (place.label, box) for place in self._marked.hull for box in self._reader.solid_boxes(place)
            ),
        )
        return scene, self._problems

    def _marked_by(self, vessel: Any) -> MarkedPlaces:
        return self._recall.of_tree((MarkedPlaces, vessel.FullName), partial(MarkedPlaces, vessel, self._reader))

    def _unlinked(self) -> list[Drawn]:
        """What neither this vessel links, nor another that floats beside her."""
        vessels = self._recall.of_tree(vessels_in, partial(vessels_in, self._vessel.Document))
        others = [self._marked_by(each) for each in vessels if each is not self._vessel]
        beside = [marked for marked in others if self._is_beside(marked.hull)]
        return [
            each
            for each in self._drawn
            if not self._marked.covers(each.place)
            if not (any(marked.covers(each.place) for marked in beside) and self._is_beside([each.place]))
        ]

    def _is_beside(self, places: list[Place]) -> bool:
        boxes, (low, high) = self._reader.boxes(places), self._hull.mesh.bounds[:, :2]
        middle = around(boxes).mean(axis=0)[:2] if len(boxes) else low
        return bool(((middle < low) | (middle > high)).any())

    def _has_faces(self, drawn: Drawn) -> bool:
        place = drawn.place
        if drawn.is_picture:
            wording = _("“{label}” is only a picture: import it as a mesh, or hide it.", label=place.label)
            self._problems.append(wording)
            return False
        try:
            self._recall.of_place(place, require_current, partial(require_current, place))
        except InputError as error:
            self._problems.append(str(error))
            return False
        return self._reader.box(place) is not None

    def _is_step(self, place: Place) -> bool:
        """Whether it was left on show with what was made of it, as a block is with the house that is cut from it."""
        if not (results := self._recall.of_tree((results_of, place.source), partial(self._results_of, place))):
            return False
        (own,) = self._reader.boxes([place])
        return bool(holding(self._reader.boxes(results), own, 0.1 * (own[1] - own[0]) + _SAME).any())

    def _is_union_of_marked(self, place: Place) -> bool:
        def marked_inputs(obj: Any) -> list[Place] | None:
            found: list[Place] = []
            for each in fused_from(obj):
                own = own_place(each)
                if (more := [own] if own.source in self._marked.solid_sources else marked_inputs(each)) is None:
                    return None
                found += more
            return found or None

        inputs = self._recall.of_tree((fused_from, place.source), lambda: marked_inputs(place.obj))
        if not inputs or not len(boxes := self._reader.boxes(inputs)):
            return False
        return bool(holding(around(boxes)[None], self._reader.boxes([place])[0], _SAME)[0])

    def _results_of(self, place: Place) -> list[Place]:
        """Those that are solids of the scene themselves."""
        is_solid = place.is_mesh or self._reader.shape(place).countElement("Solid") > 0
        names = results_of(place.obj, is_solid)
        return [
            each.place
            for each in (self._drawn if names else ())
            if each.target in names and each.place.source not in self._marked.space_sources
            if each.is_shown or each.place.source in self._marked.solid_sources
        ]

    def _are_near(self, boxes: Floats) -> Mask:
        """Whether each box is over, under or against the hull or a marked part, or against another box that is."""
        length, depth = self._hull.mesh.extents[[0, 2]]
        room = [(-_BEYOND_ENDS * length, 0, -depth / 2), (_BEYOND_ENDS * length, 0, _OVERHEAD * length)]
        is_near = meeting(boxes, (self._hull.mesh.bounds + room)[None], _REACH)
        reached = boxes if is_near.all() else np.concatenate([boxes[is_near], self._reader.boxes(self._marked.things)])
        while len(reached) and not is_near.all():
            waiting = np.flatnonzero(~is_near)
            met = waiting[meeting(boxes[waiting], reached, _REACH)]
            is_near[met], reached = True, boxes[met]
        return is_near

    def _are_aboard(self, boxes: Floats) -> Mask:
        is_aboard = (np.ptp(boxes, axis=1)[:, :2] < _LARGEST_PART * self._hull.mesh.size).all(axis=1)
        is_aboard[is_aboard] = self._are_near(boxes[is_aboard])
        return is_aboard

    def _distinct_parts(self, places: list[Place]) -> list[Part]:
        """What is shown twice is there once: as it is marked, or else in the object that has the fewest bodies."""
        if not (objects := sorted(filter(None, map(self._pieces_but_hull, places)), key=len)):
            return []
        marked: list[Piece] = []
        for place in (*self._marked.things, *self._marked.spaces):
            with suppress(InputError):
                marked += self._reader.pieces(place)
        likenesses = [piece.mesh.likeness for pieces in (marked, *objects) for piece in pieces]
        is_first = iter(_are_first(np.array(likenesses))[len(marked) :])
        kept = [[piece for piece in pieces if next(is_first)] for pieces in objects]
        return [part for pieces in kept if pieces for part in self._reader.parts_among(pieces)]

    def _pieces_but_hull(self, place: Place) -> list[Piece]:
        try:
            return self._reader.pieces(place, self._recall.of_place(place, "hull", partial(self._hull_within, place)))
        except InputError as error:
            self._problems.append(str(error))
            return []

    def _hull_within(self, place: Place) -> frozenset[int]:
        """Which of its bodies are the hull's own once more, as in a compound of the whole vessel."""
        hull = [body for each in self._marked.hull for body in self._reader.bodies(each)]
        if not hull or place.is_mesh:
            return frozenset()
        boxes = np.array([body.box for body in hull])
        return frozenset(
            number
            for number, body in enumerate(self._reader.bodies(place))
            for other in compress(hull, abs(boxes - body.box).max(axis=(1, 2)) < _REACH)
            if are_same(body.shape, other.shape)
        )

    def _is_marked_by_faces(self, part: Part) -> bool:
        """A pane of which one side is linked is marked. A house of which one face is linked as a door is not."""
        if part.source not in self._marked.faces:
            return False
        boxes = self._reader.boxes(self._marked.faces[part.source])
        own = boxes[meeting(boxes, part.mesh.bounds[None], _SAME)]
        return bool(len(own) and holding(around(own)[None], part.mesh.bounds, _THICKEST_PLATE)[0])

    def _hidden_solids(self, hidden: list[Place], shown: list[Place]) -> tuple[tuple[str, int], ...]:
        """Those at the ship that are no step towards another object, and are not shown or marked elsewhere."""

        def is_last_step(place: Place) -> bool:
            is_element = place.path.removesuffix(".").rpartition(".")[2].isdigit()
            return is_element or self._recall.of_tree((users_of, place.source), lambda: not users_of(place.obj))

        solids = [(place, box) for place in filter(is_last_step, hidden) for box in self._reader.solid_boxes(place)]
        if not solids:
            return ()
        seen = [*shown, *self._marked.hull, *self._marked.things, *self._marked.spaces]
        known = [box for place in seen for box in self._reader.solid_boxes(place)]
        boxes = np.array([box for _place, box in solids])
        is_new = _are_first(np.reshape([*known, *boxes], (-1, 6)))[len(known) :]
        return tuple(Counter(place.label for place, _box in compress(solids, is_new & self._are_aboard(boxes))).items())


def _are_first(figures: Floats) -> Mask:
    """For each row of lengths, whether no earlier row is the same."""
    is_first = np.ones(len(figures), dtype=bool)
    is_first[cKDTree(figures).query_pairs(_SAME, p=np.inf, output_type="ndarray")[:, 1]] = False
    return is_first
