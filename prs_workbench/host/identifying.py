"""Proposes kinds for a document's unmarked parts, and marks the parts whose proposals are accepted."""

from collections.abc import Sequence
from typing import Any

from prs_workbench.language import _
from prs_workbench.ship.identifying.grouping import sharing_items
from prs_workbench.ship.identifying.labels import stem_of
from prs_workbench.ship.identifying.proposals import ObjectFacts, Proposal, Source
from prs_workbench.ship.ship import Ship

from . import objects
from .meshing import bodies_of
from .places import Place, all_places


def facts_of(vessel: Any, ship: Ship) -> dict[Source, ObjectFacts]:
    """For each object that has unmarked parts. `ship` is the vessel's snapshot."""
    counts: dict[Source, int] = {}
    for part in ship.unmarked:
        counts[part.source] = counts.get(part.source, 0) + len(part.bodies)
    # A container that holds the hull has the vessel's name, which may be "Anchor" or "Mast".
    whole = {obj.FullName for hull, _path in objects.links_of(vessel) for obj in hull.InListRecursive}
    facts = {}
    for source, count in counts.items():
        place = place_at(vessel, source)
        containers = [*_containers_of(place), *_repeaters(place.obj)[:1]]
        named = [*_link_targets(place.obj), *reversed(containers)]
        labels = [each.Label for obj in named if obj.FullName not in whole for each in (obj, *_link_targets(obj))]
        can_be_split = count > 1 and _solid_names(place) is not None
        facts[source] = ObjectFacts(tuple(labels), can_be_split, tuple((obj.FullName, obj.Label) for obj in containers))
    return facts


def place_at(vessel: Any, source: Source) -> Place:
    return Place(vessel.Document.getObject(source[0]), source[1])


def _containers_of(place: Place) -> list[Any]:
    """With the plain groups among them, from the outermost."""
    found: list[Any] = []
    for obj in place.chain():
        groups: list[Any] = []
        member = obj
        while (member := member.getParentGroup()) and member not in found and member not in groups:
            groups.insert(0, member)
        found += [*groups, obj]
    return [obj for obj in dict.fromkeys(found[:-1]) if not objects.kind_name(obj)]


def _link_targets(obj: Any) -> list[Any]:
    linked = getattr(obj, "LinkedObject", None) or getattr(obj, "Source", None)  # A mirror image has a Source.
    linked = linked[0] if isinstance(linked, tuple) else linked
    return [linked, *_link_targets(linked)] if hasattr(linked, "Label") and linked is not obj else []


def _repeaters(obj: Any) -> list[Any]:
    return [user for user in obj.InList if user.isDerivedFrom("Part::Compound")]


def _solid_names(place: Place) -> list[str] | None:
    """The name by which each of its bodies is linked. There are none where that cannot be done."""
    if place.is_mesh or any(getattr(obj, "ElementCount", 0) for obj in (place.obj, place.obj.getLinkedObject(True))):
        return None
    shape = place.shape()
    bodies = bodies_of(shape)
    if len(bodies) != shape.countElement("Solid") or any(body.ShapeType != "Solid" for body in bodies):
        return None
    return [f"Solid{number}" for number in range(1, len(bodies) + 1)]


def _links_for(vessel: Any, proposal: Proposal) -> list[objects.Link]:
    place = place_at(vessel, proposal.source)
    obj, path = place.as_link()
    if len(all_places(obj, path)) > 1:  # That link would mark its copies in other places too.
        obj, path = place.root, place.path
    names = _solid_names(place)
    if names is None or len(names) == len(proposal.bodies):
        return [(obj, path)]
    return [(obj, path + names[number]) for number in sorted(proposal.bodies)]


def accept(vessel: Any, proposals: Sequence[Proposal]) -> list[Any]:
    """Adds the items in one step of Undo, and returns them."""
    added = []
    with objects.undoable(vessel.Document, _("Identify parts")):
        for shared in sharing_items(proposals):
            guess = shared[0].guess
            links = [link for proposal in shared for link in _links_for(vessel, proposal)]
            name = shared[0].label if len(shared) == 1 else stem_of(shared[0].label)
            label = _(guess.kind.title) if guess.is_plain and len(shared) > 1 else f"{_(guess.kind.title)}: {name}"
            added.append(objects.create(guess.kind, links, {"Label": label, **dict(guess.properties)}, vessel))
    return added
