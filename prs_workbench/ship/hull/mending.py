"""Mends a copy of the designer's surface into one closed envelope, and says what it did.

What has one right answer is mended. The rest is refused, with the place where there is one.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto
from functools import partial

import numpy as np

from prs_workbench.errors import HullError, InputError
from prs_workbench.geometry.arrays import Floats, Indices
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.rays import windings
from prs_workbench.geometry.repair import halves
from prs_workbench.geometry.repair.basins import basin_at, levels_of, without_lining
from prs_workbench.geometry.repair.bodies import (
    TangleError,
    envelope_of,
    interlocked,
    loose_sheets,
    share_left_outside,
    within_larger,
    wound_outwards,
)
from prs_workbench.geometry.repair.faces import without_repeats, without_slivers
from prs_workbench.geometry.repair.holes import Hole, holes_in, with_lids
from prs_workbench.geometry.repair.seams import free_half_edges, sewn
from prs_workbench.geometry.repair.sides import outside
from prs_workbench.language import N_, _
from prs_workbench.ship.kinds.lack import Lack

from .deck_line import top_clear_of_houses
from .frame import Frame
from .hull import OpenEdge
from .orientation import guess_frame

# As shares of the hull's length:
_SAME_POINT = 1e-8
_WIDEST_SEAM = 1e-3
# As shares of its surface:
_PINHOLE = 3e-5
_SHEET = 5e-4
_LOST_FACET = 3e-3
_MOST_LEFT_OUTSIDE = 0.15
# As shares of its sides, from the keel up:
_SURELY_IMMERSED = 0.25
_HOLD_LEVELS = (0.4, 0.27, 0.12)
_RECESS_LEVELS = (0.55, 0.7, 0.85)


class Origin(Enum):
    MESH = auto()
    CAD_FACES = auto()
    CAD_SOLIDS = auto()  # whose faces are known to join, so that flaws of our own meshing are no repairs


@dataclass(frozen=True)
class Mended:
    envelope: Mesh  # in the ship's axes
    frame: Frame
    open_edges: tuple[OpenEdge, ...]
    repairs: tuple[str, ...]
    lost_facets: tuple[OpenEdge, ...]  # four-sided holes that were filled, and may have been meant
    with_hollows: Mesh  # the envelope before the inside of a hollow hull was filled
    bodies: Mesh  # closed, before they were united
    drawn: Mesh  # welded and mirrored, with nothing left out


def mend(label: str, surface: Mesh, origin: Origin, bow: str | None, up: str | None, mirror: bool | None) -> Mended:
    for leaves_decks_out in (False, True):
        with suppress(TangleError):
            return _Mending(label, origin, surface.size, leaves_decks_out).run(surface, bow, up, mirror)
    raise InputError(
        _("The faces of “{label}” cross each other and form no one envelope: fuse them into a solid.", label=label)
    )


class _Mending:
    def __init__(self, label: str, origin: Origin, size: float, leaves_decks_out: bool) -> None:
        self.label, self.origin, self.size = label, origin, size
        self.leaves_decks_out = leaves_decks_out  # A deck that fits its shell ill is laid on afterwards.
        self.frame = Frame()
        self.repairs: list[str] = []
        self.holes: list[Hole] = []
        self.cleft: halves.Cleft | None = None  # of a closed half
        self.lost_facets: list[OpenEdge] = []
        self.dropped_area = self.least_area = self.gap = 0.0
        self.unsewn = self.bodies = Mesh.joined([])

    def run(self, surface: Mesh, bow: str | None, up: str | None, mirror: bool | None) -> Mended:
        loose, sound = self._cleaned(surface)
        self.frame = guess_frame(Mesh.joined([loose, sound]), bow, up, mirror)
        loose, sound = (mesh.transformed(self.frame.matrix) for mesh in (loose, sound))
        cleft = None
        if len(loose) and mirror is not False:
            cleft = halves.open_cleft(_largest_patch(loose)) or halves.open_on_centreplane(Mesh.joined([loose, sound]))
        if cleft and self.gap:
            # Sew afresh: the edges of a hull and its skeg run together on the centreplane, but are no seam.
            loose = self._sewn(self.unsewn.transformed(self.frame.matrix), partial(halves.off_centreplane, cleft=cleft))
        if self.gap and self.origin is not Origin.CAD_SOLIDS:
            self.repairs.append(_("Open seams sewn, with gaps under {gap:.2g} mm.", gap=1000 * self.gap))
        if cleft:
            loose, sound = self._mirrored(loose, cleft), _with_image(sound, cleft)
        drawn = Mesh.joined([loose, sound])
        if self.leaves_decks_out:
            loose, sound = _without_decks(loose), _without_decks(sound)
        envelope = self._envelope(loose, sound)
        if not cleft:
            envelope = self._completed(envelope, mirror)
        with_hollows, envelope = envelope, self._without_basins(envelope)
        open_edges = self._open_edges(envelope)
        if halves.is_plating(envelope):
            raise InputError(
                _("“{label}” is plating that the sea gets behind, and encloses no volume: close it.", label=self.label)
            )
        repairs = tuple(dict.fromkeys(self.repairs))
        lost = tuple(self.lost_facets)
        if self.cleft:
            drawn = _with_image(drawn, self.cleft)
        return Mended(envelope, self.frame, open_edges, repairs, lost, with_hollows, self.bodies, drawn)

    def _no_volume(self) -> InputError:
        return InputError(_("“{label}” encloses no volume.", label=self.label))

    def _cleaned(self, surface: Mesh) -> tuple[Mesh, Mesh]:
        """The faces that may need mending, welded and sewn, and the interlocked bodies that need none."""
        welded = surface.welded(_SAME_POINT * self.size)
        if not len(welded):
            raise self._no_volume()
        single, sound = without_repeats(welded), Mesh.joined([])
        repeated = len(welded) - len(single)
        if (chosen := interlocked(welded, single)).any():
            sound, single = wound_outwards(welded.only(chosen)), without_repeats(welded.only(~chosen))
            repeated = len(welded) - len(sound) - len(single)
        loose = without_slivers(single, _SAME_POINT * self.size) if len(single) else single
        empty = len(surface) - len(welded) + len(single) - len(loose)
        if not len(loose) + len(sound):
            raise self._no_volume()
        self.unsewn = loose
        if self.origin is Origin.MESH and repeated:
            self.repairs.append(_("Repeated faces removed: {count}.", count=repeated))
        if self.origin is Origin.MESH and empty:
            self.repairs.append(_("Faces of zero area removed: {count}.", count=empty))
        return self._sewn(loose, free_half_edges), sound

    def _sewn(self, loose: Mesh, edges: Callable[[Mesh], Indices]) -> Mesh:
        loose, self.gap = sewn(loose, _WIDEST_SEAM * self.size, edges) if len(loose) else (loose, 0.0)
        self.least_area = 10 * self.gap**2
        return without_repeats(loose) if self.gap else loose

    def _mirrored(self, half: Mesh, cleft: halves.Cleft) -> Mesh:
        plane = f"{self.frame.axis_name(1)} = {cleft.y * self.frame.signs[1] + 0.0:.4g} m"
        self.repairs.append(_("Half hull mirrored about {plane}.", plane=plane))
        if 1e-5 * self.size < (gap := (cleft.side * (half.vertices[:, 1] - cleft.y)).min()) < cleft.reach:
            self.repairs.append(_("A strip {width:.3g} m wide fills the gap between the halves.", width=2 * gap))
        return without_repeats(_with_image(half, cleft))

    def _envelope(self, loose: Mesh, sound: Mesh) -> Mesh:
        self.bodies = bodies = Mesh.joined([self._closed(loose), sound])
        if not len(bodies) or bodies.volume <= 1e-9 * self.size**3:
            raise self._no_volume()
        envelope = envelope_of(bodies)
        if envelope.volume > bodies.volume * (1 + 1e-6) or (envelope is not bodies and _has_inner_body(bodies)):
            self.repairs.append(_("Inner surfaces left out: the outer envelope displaces."))
        elif envelope.areas.sum() < bodies.areas.sum() * (1 - 1e-7):
            self.repairs.append(_("Bodies that touch or overlap united, and counted once."))
        if (
            self.dropped_area > _SHEET * envelope.areas.sum()
            and share_left_outside(loose, envelope, 1e-4 * self.size) > _MOST_LEFT_OUTSIDE
        ):
            edges = loose.vertices[loose.half_edges[loose.faces_on_edge == 1]]
            message = _(
                "Much of “{label}” is loose faces that enclose no volume: close the gaps between them.",
                label=self.label,
            )
            raise HullError(message, self.frame.to_model(edges))
        return envelope

    def _closed(self, loose: Mesh) -> Mesh:
        """Closed bodies, wound outwards. The holes that are more than pinholes are noted."""
        if not len(loose):
            return loose
        found = outside(loose)
        skin = loose.flipped(found.turned).only(found.kept)
        if len(skin) and len(skin.rim):
            skin = skin.only(~loose_sheets(skin))
        holes = holes_in(skin)
        bodies = with_lids(skin, holes)
        if holes:
            # An open surface inside the hull is a deck or a bulkhead, which may stand a little proud of the shell.
            body = bodies.patches()
            bodies = bodies.only(~(within_larger(bodies, 0.97) & np.isin(body, body[len(skin) :])))
        self.dropped_area = float(loose.areas.sum() + sum(hole.area for hole in holes) - bodies.areas.sum())
        # Sewing leaves some slivers of its own, which are not worth a word.
        if loose.areas @ found.turned > self.least_area:
            self.repairs.append(_("Faces that looked inwards turned: {count}.", count=int(found.turned.sum())))
        if self.dropped_area > _SHEET * loose.areas.sum():
            self.repairs.append(_("Inner decks, bulkheads and loose sheets left out: the outer envelope displaces."))
        self._note(holes, skin, facets_may_be_lost=self.origin is not Origin.CAD_FACES)
        return bodies

    def _note(self, holes: list[Hole], skin: Mesh, facets_may_be_lost: bool) -> None:
        area = skin.areas.sum()
        pinholes = [
            hole
            for hole in holes
            if hole.area < _PINHOLE * area
            or hole.width < _WIDEST_SEAM * self.size / 2
            or (facets_may_be_lost and len(hole.loop) <= 4 and hole.area < _LOST_FACET * area)
        ]
        if pinholes and self.origin is not Origin.CAD_SOLIDS:
            largest = max(hole.area for hole in pinholes)
            self.repairs.append(
                _("Pinholes filled: {count}, the largest of {area:.2g} m².", count=len(pinholes), area=largest)
            )
        self.lost_facets += [OpenEdge(hole.edges, hole.faces_up) for hole in pinholes if len(hole.loop) == 4]
        self.holes += sorted(set(holes) - set(pinholes), key=lambda hole: -hole.area)

    def _completed(self, envelope: Mesh, mirror: bool | None) -> Mesh:
        """A closed half could also be a whole hull with one flat side, so the designer must say."""
        cleft = halves.closed_cleft(envelope) if mirror is not False else None
        if mirror is not False and not cleft and (cleft := _cleft_of_main_body(self.bodies)):
            envelope = self.bodies
        if mirror is None and cleft:
            raise InputError(
                Lack.entry_on_subject(
                    "mirror",
                    N_(
                        "“{label}” looks like half a hull, closed at the centreline: say whether to mirror it, "
                        "with Mirror on the Vessel or with --mirror or --no-mirror."
                    ),
                    label=self.label,
                )
            )
        if not mirror:
            return envelope
        cleft = cleft or halves.cleft_beside(envelope)
        if cleft is None:
            self.repairs.append(_("Not mirrored: the hull already lies on both sides of the centreline."))
            return envelope
        self.cleft = cleft
        self.holes += [Hole(hole.loop, halves.image(hole.lid, cleft)) for hole in self.holes]
        whole = self._mirrored(envelope, cleft)
        return envelope_of(with_lids(whole, holes_in(whole)))

    def _without_basins(self, envelope: Mesh) -> Mesh:
        # Houses and the inside of a bulwark are no part of her sides, or a well deck would be taken for a hold.
        looks_out = envelope.area_vectors[:, 1] * (envelope.face_centres[:, 1] - envelope.middle[1]) > 0
        sides, top = envelope.only(looks_out), top_clear_of_houses(envelope)
        for level in levels_of(sides, _HOLD_LEVELS, top):
            if basin := basin_at(envelope, level):
                skin = without_lining(envelope, basin)
                holes = holes_in(skin)
                filled = with_lids(skin, holes)
                if not len(skin) or filled.volume < envelope.volume:
                    raise TangleError
                self.repairs.append(_("The hull is hollow: its outer envelope displaces."))
                self._note(holes, skin, facets_may_be_lost=False)
                envelope = filled
        for level in levels_of(envelope, _RECESS_LEVELS):
            if basin_at(envelope, level):
                height = f"{self.frame.axis_name(2)} = {level * self.frame.signs[2]:.4g} m"
                self.repairs.append(_("The well or cockpit at {height} is taken as open to the sea.", height=height))
                break
        return envelope

    def _open_edges(self, envelope: Mesh) -> tuple[OpenEdge, ...]:
        edges = []
        for hole in self.holes:
            # An opening that another body covers, such as the top of a keel, lets nothing in.
            beyond = hole.lid.face_centres + _WIDEST_SEAM * self.size * hole.lid.normals
            if hole.lid.areas @ (windings(envelope, beyond) != 0) > 0.99 * hole.area:
                continue
            edge = OpenEdge(hole.edges, hole.faces_up)
            if hole.lid.bounds[0, 2] < levels_of(envelope, [_SURELY_IMMERSED])[0]:
                raise edge.under_water(self.label, self.frame)
            edges.append(edge)
        return tuple(edges)


def _without_decks(mesh: Mesh) -> Mesh:
    """Without the bodies that are thin and level."""
    if not len(mesh):
        return mesh
    patch = mesh.patches(manifold=True)
    level = np.bincount(patch, np.abs(mesh.area_vectors[:, 2]))
    return mesh.only((level < 0.8 * np.bincount(patch, mesh.areas))[patch])


def _largest_patch(mesh: Mesh) -> Mesh:
    if not (mesh.faces_on_edge == 1).any():
        return mesh
    patch = mesh.patches()
    return mesh.only(patch == np.argmax(np.bincount(patch, mesh.areas)))


def _cleft_of_main_body(bodies: Mesh) -> halves.Cleft | None:
    """A closed half is one still, though a whole keel or rudder stands across its centreplane."""
    body = bodies.patches()
    volume = np.bincount(body, bodies.face_volumes)
    if not body.any() or volume.max() < 0.6 * volume.sum():
        return None
    cleft = halves.closed_cleft(bodies.only(body == np.argmax(volume)))
    return cleft if cleft and cleft.y == 0 else None


def _with_image(mesh: Mesh, cleft: halves.Cleft) -> Mesh:
    """Mirrors all but the closed bodies that already stand across the centreplane, such as a whole keel."""
    if not len(mesh):
        return mesh
    patch = mesh.patches()
    offsets: Floats = cleft.side * (mesh.vertices[mesh.faces, 1] - cleft.y)
    across = np.bincount(patch, offsets.min(axis=1) < -1e-5 * mesh.size) > 0
    is_open = np.bincount(patch.repeat(3), mesh.faces_on_edge == 1) > 0
    stays = (across & ~is_open)[patch]
    if stays.all():
        return halves.mirrored(mesh, cleft) if not patch.any() and offsets.min() > -cleft.reach else mesh
    return Mesh.joined([halves.mirrored(mesh.only(~stays), cleft), mesh.only(stays)])


def _has_inner_body(bodies: Mesh) -> bool:
    return bool(within_larger(bodies).any())
