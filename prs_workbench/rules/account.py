"""The account of the model: whatever is on board is the hull, is marked, or is declared plain structure."""

from collections import Counter
from collections.abc import Iterable, Set
from itertools import compress

import numpy as np

from prs_workbench.geometry.boxes import boxes_of, meeting
from prs_workbench.geometry.rays import cast
from prs_workbench.geometry.sections import Z
from prs_workbench.language import N_, _
from prs_workbench.ship.hull.deck_line import DeckLine
from prs_workbench.ship.identifying.guesses import OPENINGS
from prs_workbench.ship.identifying.labels import term_in
from prs_workbench.ship.kinds.closures import Deckhouse, Door, Hatch, Opening
from prs_workbench.ship.kinds.declaration import KINDS, Item
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.outfit import Room
from prs_workbench.ship.kinds.plain import Structure
from prs_workbench.ship.kinds.stability import LIGHT_SHIP, Tank, Weight, Windage
from prs_workbench.ship.measuring.fused.feature import FusedFeature, Relief
from prs_workbench.ship.measuring.fused.unmarked import unmarked_features
from prs_workbench.ship.measuring.solids import solids_of
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Fitting, Ship

from .engine.findings import Finding, Verdict

_MOST_NAMED = 8
_LOWEST_HOUSE = 1.0  # m
# They are in the scene, or in the sheet's own table of weights, whatever the books are.
_ALWAYS_USED = (Structure, Windage, Weight, Tank)
_QUESTIONS: dict[Relief, tuple[str, type[Item], str]] = {
    Relief.DECK_HOLE: (
        N_("A hole in a deck"),
        Hatch,
        N_(
            "“{label}” has a hole or a recess of {size} in its deck at {place}. "
            "Select a face of it, and mark it as a Hatch or an Opening, or as Structure if it leads nowhere."
        ),
    ),
    Relief.RAISED: (
        N_("Something that stands on a deck"),
        Hatch,
        N_(
            "Something of {size} is one solid with the deck of “{label}” at {place}. "
            "Select its faces, and mark it as a Hatch or as whatever it is, or as Structure if it is no opening."
        ),
    ),
    Relief.WALL_HOLE: (
        N_("A doorway or a light in a wall"),
        Door,
        N_(
            "“{label}” has a hole, a recess or a leaf of {size} in a wall at {place}. "
            "Select a face of it, and mark it as a Door, a Window or a Sidescuttle, "
            "or as Structure if it is no opening."
        ),
    ),
}


def listing(labels: Iterable[str], most: int | None = None) -> str:
    """Each label once, with the number of its parts where it has several."""
    names = [f"“{label}”" + (f" ({count}×)" if count > 1 else "") for label, count in Counter(labels).items()]
    if most is None or len(names) <= most:
        return ", ".join(names)
    return _("{names} and {count} more", names=", ".join(names[:most]), count=len(names) - most)


def account_of(ship: Ship, read: Set[object]) -> list[Finding]:
    """All that is not accounted for, given the kinds of item that her books have `read`."""
    return [
        *unmarked_parts(ship),
        *fused_features(ship, read),
        *only_weighed(ship, read),
        *grown_structures(ship),
        *rooms_in_the_open(ship),
        *(unused_marks(ship, read) if ship.vessel.rules else ()),
    ]


def unmarked_parts(ship: Ship) -> list[Finding]:
    """One finding for them all."""
    if not (parts := ship.unmarked):
        return []
    lack = Lack.press(
        "Identify",
        N_(
            "These parts are on board and have no mark: {names}. Press {command} to mark them or to declare them "
            "plain structure, and hide what is not on board."
        ),
        names=listing((part.label for part in parts), _MOST_NAMED),
    )
    finding = Finding(
        Verdict.MISSING,
        title=_("Parts with no mark"),
        subject=ship.vessel.label,
        item=ship.vessel.name,
        key="model unmarked",
        parts=parts,
    )
    return [finding.lacking(lack)]


def fused_features(ship: Ship, read: Set[object]) -> list[Finding]:
    """Where her books have `read` any kind of opening."""
    if read.isdisjoint((Door, Hatch, Opening)):
        return []
    return [_asking_about(ship, feature) for feature in unmarked_features(ship)]


def _asking_about(ship: Ship, feature: FusedFeature) -> Finding:
    title, kind, wording = _QUESTIONS[feature.relief]
    place = ship.hull.frame.place_name(feature.box.mean(axis=0))
    edges = np.stack([feature.ring, np.roll(feature.ring, -1, axis=0)], axis=1)
    finding = Finding(
        Verdict.MISSING,
        title=_(title),
        subject=feature.owner,
        place=place,
        item=ship.vessel.name,
        key="model fused {:.2f} {:.2f} {:.2f}".format(*feature.box.mean(axis=0)),
        notes=(_("On a mesh, which has no faces to select, draw a small solid there and mark that."),),
        lines=ship.hull.frame.to_model(edges),
    )
    size = "{:.2f} × {:.2f} m".format(*feature.sizes)
    return finding.lacking(Lack.mark(kind, wording, label=feature.owner, size=size, place=place))


def only_weighed(ship: Ship, read: Set[object]) -> list[Finding]:
    """A mass does not say what a part is. One whose label names a kind of opening that was `read` is asked about."""
    weighed = [(item, part) for item in ship.all(Weight) if item.load_group in LIGHT_SHIP for part in item.parts]
    named = [
        (item, part, term.kind) for item, part in weighed if (term := term_in(part.label)) and term.kind in OPENINGS
    ]
    others = [part for item in (ship.items if named else ()) if not isinstance(item, Weight) for part in item.parts]
    sources, shapes = {part.source for part in others}, {part.mesh.fingerprint for part in others}
    wording = N_("“{label}” is marked only by its mass. Mark it as a {kind} too, or as Structure if it is no opening.")
    return [
        _about(part, item, _("A part that is only weighed")).lacking(Lack.mark(KINDS[kind], wording, label=part.label))
        for item, part, kind in named
        if KINDS[kind] in read and part.source not in sources and part.mesh.fingerprint not in shapes
    ]


def _about(part: Part, item: Item, title: str) -> Finding:
    return Finding(
        Verdict.MISSING, title=title, subject=part.label, item=item.name, source=part.source, piece=part.piece
    )


def grown_structures(ship: Ship) -> list[Finding]:
    """Objects that were declared plain, and hold more solids than they did then."""
    wording = N_(
        "“{label}” now has {now} solids, and {then:.0f} were declared plain. "
        "Mark the new ones, unless they are plain too. Then enter {now} in {field}."
    )
    return [
        Finding(
            Verdict.MISSING, title=_("New solids in a plain part"), subject=item.label, item=item.name, parts=item.parts
        ).lacking(Lack.entry(item, "declared_solids", wording, now=item.present_solids, then=item.declared_solids))
        for item in ship.all(Structure)
        if item.declared_solids is not None and item.present_solids > item.declared_solids
    ]


def rooms_in_the_open(ship: Ship) -> list[Finding]:
    """A Room is only a space. With nothing drawn round it, it would have no windage and would hide no view."""

    def is_in_the_open(room: Fitting[Room], line: DeckLine) -> bool:
        if room.linked is None or room.item.use == "hold":
            return False
        mesh = room.linked.mesh
        if mesh.bounds[1, 2] - line.height(mesh.middle[0]) < _LOWEST_HOUSE:
            return False
        solids = [solid.part.mesh for solid in solids_of(ship)]
        over = compress(solids, meeting(boxes_of(solids), mesh.bounds[None], _LOWEST_HOUSE))
        return not any((cast(each, mesh.middle[None], Z).distance > 0).any() for each in over)

    wording = N_("The room “{label}” stands in the open. Draw the house round it, and mark that as a {kind}.")
    line = ship.hull.deck_line
    return [
        _about(part, room.item, _("A room with no house")).lacking(Lack.mark(Deckhouse, wording, label=part.label))
        for room in ship.fittings(Room)
        if line and is_in_the_open(room, line) and (part := room.linked)
    ]


def unused_marks(ship: Ship, read: Set[object]) -> list[Finding]:
    """A tick for each kind of item that is on the vessel, and is not among the kinds that her books have `read`."""
    by_kind: dict[type[Item], list[Item]] = {}
    for item in ship.items:
        if not isinstance(item, _ALWAYS_USED) and (set(type(item).__mro__) - {Item}).isdisjoint(read):
            by_kind.setdefault(type(item), []).append(item)
    return [
        Finding(
            Verdict.CONFIRM,
            title=_("Not checked: {kind}", kind=_(kind.title)),
            subject=items[0].label if len(items) == 1 else ship.vessel.label,
            item=items[0].name if len(items) == 1 else ship.vessel.name,
            key=f"model unused {kind.kind_name()} ×{len(items)}",
            advice=_(
                "No clause of the chosen rule books has looked at {names}. "
                "Choose a book that covers this kind, or tick to say that no check is needed.",
                names=listing(item.label for item in items),
            ),
        )
        for kind, items in by_kind.items()
    ]
