"""Proposes a kind for each object with no mark, or for each group of its solids."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from prs_workbench.geometry.arrays import components, groups
from prs_workbench.geometry.boxes import boxes_of, meeting
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import _
from prs_workbench.ship.kinds.closures import Hatch
from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.fields import property_name
from prs_workbench.ship.kinds.openings import OPENINGS
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Ship

from .guesses import Guess
from .labels import terms_in
from .likeness import twins_among
from .looks import looks_of
from .weighing import VAGUE_KINDS, Evidence, weighed

Source = tuple[str, str]
# What like parts have in common. A door's use depends on where it is, and the wrong one would spare it some clauses.
_SHARED = {"Hatch": ("use",), "DeckLight": ("use",), "Stair": ("ladder",), "Weight": ("load_group",)}


class ObjectFacts(NamedTuple):
    """What the document knows of an object, besides its parts."""

    labels: tuple[str, ...] = ()  # of what it links to and of its containers, the nearest first
    can_be_split: bool = True  # its solids can be linked one by one
    containers: tuple[tuple[str, str], ...] = ()  # the name and the label of each, the outermost first


@dataclass(frozen=True, eq=False)
class Proposal:
    """For one object, or for some of its solids."""

    label: str
    source: Source
    bodies: dict[int, Mesh]
    guess: Guess
    may_be_opening: bool  # by its label or by its looks, whatever is proposed

    @property
    def mesh(self) -> Mesh:
        return Mesh.joined(self.bodies.values())


class _Solid(NamedTuple):
    part: Part
    bodies: dict[int, Mesh]
    evidence: Evidence


def propose(ship: Ship, facts: Mapping[Source, ObjectFacts]) -> list[Proposal]:
    """For all her unmarked parts, the largest first."""
    solids = _looked_at(ship, ship.unmarked)
    _find_twins(ship, solids)
    by_source: dict[Source, list[_Solid]] = {}
    for solid in solids:
        by_source.setdefault(solid.part.source, []).append(solid)
    proposals = [
        each for source, own in by_source.items() for each in _for_object(own, facts.get(source, ObjectFacts()))
    ]
    sizes = {each: max(mesh.box_volume for mesh in (each.mesh, *each.bodies.values())) for each in proposals}
    return _with_lone_lids_as_hatches(ship, sorted(proposals, key=lambda each: -sizes[each]))


def _looked_at(ship: Ship, parts: Sequence[Part]) -> list[_Solid]:
    found = [(part, bodies) for part in parts for bodies in _solids_of(part)]
    meshes = [Mesh.joined(bodies.values()) for _part, bodies in found]
    named = {part: next((term.kind for term in terms_in(part.label)), "") for part in parts}
    looks, line = looks_of(ship, meshes, [named[part] for part, _bodies in found]), ship.hull.deck_line

    def is_below_deck(mesh: Mesh) -> bool:
        return line is not None and bool(mesh.bounds[1, 2] < line.height(mesh.middle[0]))

    return [
        _Solid(part, bodies, Evidence(part.label, mesh, is_below_deck(mesh), look))
        for (part, bodies), mesh, look in zip(found, meshes, looks, strict=True)
    ]


def _solids_of(part: Part) -> list[dict[int, Mesh]]:
    """Loose faces that share corners are one solid."""
    bodies = part.bodies or {0: part.mesh}
    faces = [number for number, mesh in bodies.items() if len(bodies) > 1 and len(mesh.rim)]
    solids = [{number: bodies[number]} for number in sorted(bodies.keys() - set(faces))]
    if faces:
        corners = [bodies[number].vertices for number in faces]
        corner = np.unique(np.round(np.vstack(corners), 3), axis=0, return_inverse=True)[1].ravel()
        face = np.repeat(np.arange(len(faces)), [len(each) for each in corners])
        joined = components(len(faces) + int(corner.max()) + 1, face, len(faces) + corner)[: len(faces)]
        solids += [{faces[k]: bodies[faces[k]] for k in each} for each in groups(joined)]
    return solids


def _find_twins(ship: Ship, solids: list[_Solid]) -> None:
    """A whole part is compared first, and then each solid of it."""
    marked = [(item, part) for item in ship.items if item.is_solid for part in item.parts]
    meshes = list(dict.fromkeys(mesh for solid in solids for mesh in (solid.part.mesh, solid.evidence.mesh)))
    twins = dict(zip(meshes, twins_among(meshes, [part.mesh for _item, part in marked]), strict=True))
    for part, _bodies, evidence in solids:
        if found := [marked[number] for number in twins[part.mesh] or twins[evidence.mesh]]:
            evidence.twin = _like(*min(found, key=lambda each: each[0].kind_name() in VAGUE_KINDS))


def _like(item: Item, part: Part) -> Guess:
    names = [name for name in _SHARED.get(item.kind_name(), ()) if item.value(name) != item.spec(name).default]
    reason = _("It has the same shape as “{label}”, which is marked so.", label=part.label)
    return Guess(item.kind_name(), reason, tuple((property_name(name), item.value(name)) for name in names))


def _for_object(solids: list[_Solid], facts: ObjectFacts) -> list[Proposal]:
    label, source = solids[0].part.label, solids[0].part.source
    guesses = _filled_in(solids, [weighed(solid.evidence, facts.labels, len(solids) > 1) for solid in solids])
    sets: dict[object, list[tuple[_Solid, Guess]]] = {}
    for solid, guess in sorted(zip(solids, guesses, strict=True), key=lambda each: -each[0].evidence.mesh.box_volume):
        sets.setdefault((guess.name, guess.properties), []).append((solid, guess))
    found = [(members[0][1], [solid for solid, _guess in members]) for members in sets.values()]
    if len(found) > 1 and not facts.can_be_split:
        found = [(_for_the_whole([guess for guess, _members in found]), solids)]
    return [
        Proposal(
            label,
            source,
            {number: mesh for solid in members for number, mesh in solid.bodies.items()},
            guess.with_properties_told(),
            guess.is_opening or any(solid.evidence.may_be_opening for solid in members),
        )
        for guess, members in found
    ]


def _for_the_whole(guesses: list[Guess]) -> Guess:
    """An opening if any is one, or else the largest that is not plain. It gets no property, as they differ."""
    first = min(
        guesses, key=lambda each: OPENINGS.index(each.name) if each.is_opening else len(OPENINGS) + each.is_plain
    )
    reason = _("{reason} The object holds other things too, but cannot be marked in pieces.", reason=first.reason)
    return Guess(first.name, reason)


def _filled_in(solids: list[_Solid], guesses: list[Guess | None]) -> list[Guess]:
    """A solid of which nothing is known goes with the fitting that it is a piece of, or else is plain."""
    known: dict[Part, list[Guess]] = {}
    for solid, guess in zip(solids, guesses, strict=True):
        known.setdefault(solid.part, []).extend([guess] if guess else [])
    plain = Guess("Structure", _("Nothing shows that it is a fitting or an opening."))
    main = {
        part: found[0] if len({each.name for each in found}) == 1 and found[0].name != "Deckhouse" else plain
        for part, found in known.items()
    }
    return [guess or main[solid.part] for solid, guess in zip(solids, guesses, strict=True)]


def _with_lone_lids_as_hatches(ship: Ship, proposals: list[Proposal]) -> list[Proposal]:
    """A cover is judged with the Hatch under it. Where there is none, the cover is all that shows of the hatch."""
    marked = [part.mesh for item in ship.all(Hatch) for part in item.parts]
    found = [mesh for each in proposals if each.guess.name == "Hatch" for mesh in each.bodies.values()]
    coamings = boxes_of(marked + found)

    def checked(proposal: Proposal) -> Proposal:
        if proposal.guess.name != "HatchCover" or meeting(proposal.mesh.bounds[None], coamings, 0.15)[0]:
            return proposal
        reason = _("{reason} No coaming is drawn under it, so it stands for the hatch.", reason=proposal.guess.reason)
        return replace(proposal, guess=Guess("Hatch", reason))

    return list(map(checked, proposals))
