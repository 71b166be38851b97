"""Weighs what a solid's labels, its likeness and its looks say against each other."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import _

from .guesses import Guess
from .labels import names_a_wall, terms_in
from .vocabulary import Role, Term

# These marks do not say what a part is, so they do not outweigh a sign of an opening.
VAGUE_KINDS = ("Structure", "Weight", "Windage", "Plate", "Stiffener")
# A container that is named after one of a family often holds the others too.
_FAMILIES = (
    ("Window", "Sidescuttle", "DeckLight"),
    ("Hatch", "HatchCover", "DeckLight"),
    ("Railing", "Bulwark"),
    ("Rudder", "RudderStock", "Propeller"),
)
_WALL_OPENINGS = ("Door", "Window", "Sidescuttle", "FreeingPort", "Gate")
_SMALLEST_HOUSE = 0.8  # m


@dataclass(eq=False)
class Evidence:
    """All that is known of one solid."""

    label: str
    mesh: Mesh
    is_below_deck: bool
    look: Guess | None
    twin: Guess | None = None  # from a marked part of the same shape

    @property
    def may_be_opening(self) -> bool:
        return bool(self.look and (self.look.is_opening or Guess(self.look.otherwise, "").is_opening))


def weighed(solid: Evidence, outer_labels: Sequence[str], has_siblings: bool) -> Guess | None:
    """None where nothing is known. What looks like an opening never comes out as plain structure."""
    look, guess = solid.look, _strongest(solid, outer_labels, has_siblings)
    if not (guess and look and guess.is_plain and (look.is_opening or look.otherwise)):
        return guess
    doubt = _("Its label names no opening, but check that it is none.")
    if look.is_opening:
        return look._replace(reason=f"{look.reason} {doubt}")
    if solid.may_be_opening:
        return Guess(look.otherwise, f"{_('It has the shape and the place of an opening.')} {doubt}")
    return look


def _strongest(solid: Evidence, outer_labels: Sequence[str], has_siblings: bool) -> Guess | None:
    look, twin = solid.look, solid.twin
    own = _term_for(solid.label, look)
    named = _guess(own, _("Its label, “{label}”, says so.", label=solid.label))
    if named and not _fits(named, solid, has_siblings):
        own = named = None
    held = _by_containers(solid, outer_labels)
    # "Galley" or "Wheelhouse" in a container of doors says which door it is.
    is_a_place = own and (own.role is Role.PLACE or (own.role is Role.THING and own.kind in ("Structure", "Tank")))
    if held and held.is_opening and is_a_place and not (look and look.name == "Deckhouse"):
        return held
    if own and own.role > Role.PIECE:
        return named
    doubts = solid.may_be_opening or any(each and each.is_opening for each in (named, held))
    if twin and not (twin.name in VAGUE_KINDS and doubts):
        return twin
    if held and not (named and named.is_opening and not held.is_opening):
        return held
    if named and not named.is_plain and not (look and _says_more(look, named)):
        return named
    if twin and look and solid.may_be_opening:
        doubt = _("A part of the same shape is not marked as an opening, but check this one.")
        return Guess(look.otherwise or look.name, f"{look.reason} {doubt}", look.properties)
    return look or named


def _says_more(look: Guess, piece: Guess) -> bool:
    """Than a word such as "glass" or "companionway", which fits several kinds."""
    if piece.name == "Window":
        return look.name in ("Sidescuttle", "DeckLight", "Door")
    if piece.name in ("Hatch", "Door"):
        return look.name in ("Hatch", "HatchCover", "Door", "Stair", "Deckhouse")
    return look.is_opening and piece.name in ("Weight", "Propeller")


def _guess(term: Term | None, reason: str) -> Guess | None:
    return Guess(term.kind, reason, term.properties) if term else None


def _term_for(label: str, look: Guess | None) -> Term | None:
    """Of the things that a label lists, the one that the solid looks like; else the first that is not plain."""
    terms = terms_in(label)
    return min(terms, key=lambda term: (not look or term.kind != look.name, term.kind == "Structure"), default=None)


def _by_containers(solid: Evidence, labels: Sequence[str]) -> Guess | None:
    look = solid.look
    for label in labels:
        term = _term_for(label, look)
        # A container that is called "Deck" or "Engine" says nothing of what is in it.
        if not term or (term.kind == "Structure" and term.role is not Role.FITTING):
            continue
        held = Guess(term.kind, _("It belongs to “{label}”.", label=label), term.properties)
        if look and look.name != held.name:
            is_related = any(look.name in family and held.name in family for family in _FAMILIES)
            # A mast's or an anchor's container also holds what stands near it.
            is_distinct = term.role < Role.FITTING and look.name in ("Bollard", "Door", "Sidescuttle", "Stair")
            if is_related or is_distinct or (held.name == "Opening" and look.is_opening):
                return look
        return held if _fits(held, solid, has_siblings=True) else None
    return None


def _fits(named: Guess, solid: Evidence, has_siblings: bool) -> bool:
    """A label that covers several solids names the main thing, and a house's name may only say where a part is."""
    look = solid.look
    if named.name == "Deckhouse":
        if solid.is_below_deck:
            return False
        if (look and look.name == "Deckhouse") or (names_a_wall(solid.label) and not has_siblings):
            return True
        if look:
            is_block = look.name == "Hatch" and solid.mesh.size > 2 * _SMALLEST_HOUSE and solid.mesh.extents[2] > 0.25
            return not has_siblings and (is_block or look.name in ("Windage", "Weight", "Bulwark"))
        return solid.mesh.size > _SMALLEST_HOUSE and float(np.median(solid.mesh.extents)) > 0.3
    if look and has_siblings and named.name in ("Windage", "Weight", "Bulkhead", "Bulwark", "Tank"):
        return look.name not in (("Door",) if named.name == "Windage" else (*_WALL_OPENINGS, "Ventilator", "AirPipe"))
    # What bears a tank's name and is small, and stands on the deck, is its pipe or its manhole.
    return not (named.name == "Tank" and look and look.is_opening and solid.mesh.size < 1.2 and not solid.is_below_deck)
