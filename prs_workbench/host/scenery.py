"""The parts of a document that no item links, which still stand in a helmsman's or a deckhand's way."""

from collections.abc import Iterator
from typing import Any

from prs_workbench.errors import InputError

from .objects import kind_name, links_of
from .places import Place, all_places, is_construction

_DRAWN = ("Part::Feature", "Mesh::Feature", "App::Part", "App::LinkGroup")


def _linked(document: Any) -> set[tuple[str, str]]:
    """Whole objects only: one of which a face is linked is still there."""
    sources: set[tuple[str, str]] = set()
    for link in (link for obj in document.Objects if kind_name(obj) for link in links_of(obj)):
        try:
            sources |= {member.source for place in all_places(*link) for member in place.members()}
        except InputError:  # Its item reports that.
            continue
    return sources


def _is_shown(place: Place) -> bool:
    names = place.path.split(".")[:-1]
    chain = [Place(place.root, "".join(f"{name}." for name in names[:depth])) for depth in range(len(names) + 1)]
    return all(each.obj.Visibility for each in chain)


def unmarked_places(document: Any) -> Iterator[Place]:
    """Those that are shown, and are not merely a step towards another."""
    linked, objects = _linked(document), document.Objects
    for obj in objects:
        is_held = obj.getParentGeoFeatureGroup() or any(obj in getattr(user, "ElementList", ()) for user in obj.InList)
        is_drawn = any(obj.getLinkedObject(True).isDerivedFrom(kind) for kind in _DRAWN)
        if obj.Visibility and is_drawn and not is_held and not is_construction(obj, obj.InList):
            yield from (place for place in Place(obj).members() if place.source not in linked and _is_shown(place))
