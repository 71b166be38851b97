"""Weighs labels, likeness and looks, and proposes a kind for each solid."""

from collections import Counter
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
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Ship

from .guesses import OPENINGS, Guess
from .labels import term_in
from .likeness import twins_among
from .looks import looks_of
from .vocabulary import Role, Term

Source = tuple[str, str]
# These marks do not say what a part is, so a like part learns nothing from them that its looks contradict.
_VAGUE = ("Structure", "Weight", "Windage", "Plate", "Stiffener")
_SMALLEST_HOUSE = 0.8  # m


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


@dataclass(eq=False)
class _Solid:
    part: Part
    bodies: dict[int, Mesh]
    mesh: Mesh
    term: Term | None  # of its own label
    look: Guess | None = None
    twin: Guess | None = None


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


def probable_kinds(ship: Ship, parts: Sequence[Part]) -> list[type[Item]]:
    """For each part, by its own label, shape and place. It is an opening if any of it is one."""
    by_part: dict[Part, list[_Solid]] = {part: [] for part in parts}
    for solid in _looked_at(ship, list(by_part)):
        by_part[solid.part].append(solid)
    return [_for_object(by_part[part], ObjectFacts(can_be_split=False))[0].guess.kind for part in parts]


def _looked_at(ship: Ship, parts: Sequence[Part]) -> list[_Solid]:
    solids = [
        _Solid(part, bodies, Mesh.joined(bodies.values()), term_in(part.label))
        for part in parts
        for bodies in _solids_of(part)
    ]
    named = [solid.term.kind if solid.term else "" for solid in solids]
    for solid, look in zip(solids, looks_of(ship, [solid.mesh for solid in solids], named), strict=True):
        solid.look = look
    return solids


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
    marked = [(item, part) for item in ship.items if item.is_solid for part in item.parts]
    parts = list(dict.fromkeys(solid.part for solid in solids))
    meshes = list(dict.fromkeys([*(part.mesh for part in parts), *(solid.mesh for solid in solids)]))
    twins = dict(zip(meshes, twins_among(meshes, [part.mesh for _item, part in marked]), strict=True))
    for solid in solids:
        if found := [marked[number] for number in twins[solid.part.mesh] or twins[solid.mesh]]:
            item, part = min(found, key=lambda each: each[0].kind_name() in _VAGUE)
            reason = _("It has the same shape as “{label}”, which is marked so.", label=part.label)
            # A door's use depends on where it is, and the wrong one would spare it some clauses.
            names = {"Hatch": "use", "DeckLight": "use", "Stair": "ladder", "Weight": "load_group"}
            name = names.get(item.kind_name())
            is_set = name and item.value(name) != item.spec(name).default
            solid.twin = Guess(
                item.kind_name(), reason, ((property_name(name), item.value(name)),) if name and is_set else ()
            )


def _for_object(solids: list[_Solid], facts: ObjectFacts) -> list[Proposal]:
    label, source = solids[0].part.label, solids[0].part.source
    outer = next(((term, each) for each in facts.labels if (term := term_in(each)) and _tells_of_members(term)), None)
    guesses = _filled_in(solids, [_weighed(solid, outer, len(solids) > 1) for solid in solids])
    by_kind: dict[str, list[tuple[_Solid, Guess]]] = {}
    for solid, guess in sorted(zip(solids, guesses, strict=True), key=lambda each: -each[0].mesh.box_volume):
        by_kind.setdefault(guess.name, []).append((solid, guess))
    if len(by_kind) > 1 and not facts.can_be_split:
        kind = next(name for name in (*OPENINGS, *by_kind) if name in by_kind and name != "Structure")
        guess = by_kind[kind][0][1]
        reason = _("{reason} The object holds other things too, but cannot be marked in pieces.", reason=guess.reason)
        by_kind = {kind: [(solid, guess._replace(reason=reason)) for solid in solids]}
    return [
        Proposal(
            label,
            source,
            {number: mesh for solid, _guess in members for number, mesh in solid.bodies.items()},
            members[0][1],
            any(guess.is_opening or bool(solid.look and solid.look.is_opening) for solid, guess in members),
        )
        for members in by_kind.values()
    ]


def _tells_of_members(term: Term) -> bool:
    """A container that is called "Deck" or "Engine" says nothing of what is in it."""
    return term.kind != "Structure" or term.role is Role.FITTING


def _weighed(solid: _Solid, outer: tuple[Term, str] | None, has_siblings: bool) -> Guess | None:
    """None where nothing is known. What looks like an opening never comes out as plain structure."""
    own, look, twin = solid.term, solid.look, solid.twin
    named = own and Guess(own.kind, _("Its label, “{label}”, says so.", label=solid.part.label), own.properties)
    held = outer and Guess(outer[0].kind, _("It belongs to “{label}”.", label=outer[1]), outer[0].properties)
    if own and named and own.role > Role.PIECE and _fits(named, solid, has_siblings):
        guess: Guess | None = named
    elif twin and not (twin.name in _VAGUE and any(each and each.is_opening for each in (look, named, held))):
        guess = twin
    elif held and _fits(held, solid, True) and not (named and named.is_opening and not held.is_opening):
        guess = look if look and (held.name, look.name) == ("Hatch", "HatchCover") else held
    elif own and named and own.role is Role.PIECE and not named.is_plain and _fits(named, solid, has_siblings):
        guess = look if look and look.is_opening and named.name == "Window" and look.name != "Hatch" else named
    else:
        guess = look or (named if named and named.is_plain else None)
        if look and look.is_opening and twin:
            return _despite(look, _("A part of the same shape is not marked as an opening, but check this one."))
    if guess and guess.is_plain and look and look.is_opening:
        return _despite(look, _("Its label names no opening, but check that it is none."))
    return guess


def _despite(look: Guess, doubt: str) -> Guess:
    return look._replace(reason=f"{look.reason} {doubt}")


def _fits(named: Guess, solid: _Solid, has_siblings: bool) -> bool:
    """A label that covers several solids names the main thing, and a house's name may only say where a part is."""
    look = solid.look
    if named.name == "Deckhouse":
        if look:
            return look.name == "Deckhouse" or not (has_siblings or look.is_opening or look.name == "Seat")
        return solid.mesh.size > _SMALLEST_HOUSE and float(np.median(solid.mesh.extents)) > 0.3
    if has_siblings and look and named.name in ("Windage", "Weight", "Tank", "Bulkhead", "Bulwark"):
        return look.name not in ("Door", "Window", "Sidescuttle", "Ventilator", "AirPipe", "FreeingPort", "Gate") or (
            named.name in ("Windage", "Tank") and look.name != "Door"
        )
    return True


def _filled_in(solids: list[_Solid], guesses: list[Guess | None]) -> list[Guess]:
    """A solid of which nothing is known goes with the fitting that it is a piece of, or else is plain."""
    known: dict[Part, list[Guess]] = {}
    for solid, guess in zip(solids, guesses, strict=True):
        known.setdefault(solid.part, []).extend([guess] if guess else [])
    plain = Guess("Structure", _("Nothing shows that it is a fitting or an opening."))
    main = {
        part: found[0] if len(Counter(each.name for each in found)) == 1 and found[0].name != "Deckhouse" else plain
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
