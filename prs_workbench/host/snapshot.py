"""Reads a Vessel and its items into a `Ship`, without changing the document."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from prs_workbench.errors import InputError
from prs_workbench.geometry.boxes import clusters, touching
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.sections import Z
from prs_workbench.language import _
from prs_workbench.ship.hull.hull import Hull
from prs_workbench.ship.hull.preparation import HullOptions
from prs_workbench.ship.kinds.books import declared_books
from prs_workbench.ship.kinds.declaration import KINDS, Item
from prs_workbench.ship.kinds.fields import property_name
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.vessel import Vessel
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Ship

from . import properties
from .hulls import hull_at
from .meshing import part_meshes, require_recomputed
from .objects import FORMAT, items_of, kind_name, links_of, require_vessel, too_new
from .places import Place, all_places, own_place
from .scenery import unmarked_places

_TOUCHING = 0.005  # m; bodies of one object that are this close are one part


def read_ship(obj: Any, earlier: Ship | None = None, is_untouched: Callable[[str], bool] = lambda name: False) -> Ship:
    """What has not changed since an `earlier` snapshot is the same object in both. What is untouched is not read."""
    vessel, hull = read_vessel(obj)
    if vessel.design_draught is not None:
        hull.require_dry(Z, hull.baseline + vessel.design_draught)
    hull.count_snapshot()
    items, unreadable = [], []
    known = {item.name: item for item in earlier.contents} if earlier and earlier.hull is hull else {}
    for member in items_of(obj):
        kind = KINDS.get(kind_name(member) or "")
        if kind is None or kind is Vessel or member.PrsFormat > FORMAT:
            unreadable.append(too_new(member))
        elif (old := known.get(member.Name)) and is_untouched(member.Name):
            items.append(old)
        else:
            items.append(_as_before(_read_item(member, kind, hull), old))
    reads_scenery = any(book.reads_scenery for book in declared_books().values() if book.name in vessel.rules)
    scenery = _numbered(_scenery(obj, hull, unreadable)) if reads_scenery else ()
    if earlier and earlier.hull is hull and _traits(scenery) == _traits(earlier.unmarked):
        scenery = earlier.unmarked
    return Ship(vessel, hull, tuple(items), tuple(unreadable), scenery)


def _traits(parts: tuple[Part, ...]) -> list[object]:
    return [(part.label, part.source, part.piece, part.mesh.fingerprint) for part in parts]


def _as_before(item: Item, old: Item | None) -> Item:
    if old is None or type(old) is not type(item) or _traits(old.parts) != _traits(item.parts):
        return item
    names = ["label", "problem", *(name for name, _spec in item.specs())]
    return old if all(getattr(old, name) == getattr(item, name) for name in names) else item


def _scenery(vessel: Any, hull: Hull, problems: list[str]) -> list[Part]:
    """What reaches over this hull. The rest may be a quay, or another vessel."""
    parts = []
    for place in unmarked_places(vessel.Document):
        try:
            if place.is_mesh or place.shape().Faces:
                parts += _parts(place, hull)
        except InputError as error:
            problems.append(str(error))
    low, high = hull.mesh.bounds[:, :2]
    return [part for part in parts if ((part.mesh.bounds[0, :2] < high) & (low < part.mesh.bounds[1, :2])).all()]


def read_vessel(obj: Any) -> tuple[Vessel, Hull]:
    require_vessel(obj)
    if obj.PrsFormat > FORMAT:
        raise InputError(too_new(obj))
    _bring_up_to_date(obj)
    vessel = Vessel.with_values(obj.Label, obj.Name, _values(obj, Vessel))
    if fault := vessel.fault():
        raise InputError(fault.advice)
    places = [own_place(*link) for link in links_of(obj)]
    if not places:
        raise InputError(_("“{label}” has no hull: link one in its Hull property.", label=obj.Label))
    return vessel, hull_at(places, HullOptions.of(vessel))


def _bring_up_to_date(vessel: Any) -> None:
    """A part that was edited and not recomputed would be judged in its earlier shape."""
    involved = [vessel, *vessel.OutListRecursive]
    if any("Touched" in obj.State for obj in involved) and not vessel.Document.Recomputing:
        vessel.Document.recompute([vessel], True)


def _values(obj: Any, kind: type[Item]) -> dict[str, Any]:
    drivers = []
    if obj.ExpressionEngine:
        own = [*getattr(obj, "Group", ()), *(part for part, _path in links_of(obj))]
        drivers = [each for used in obj.OutList if used not in own for each in (used, *used.OutListRecursive)]
    require_recomputed(obj, obj.Label, drivers)
    return {name: properties.read(obj, property_name(name), spec) for name, spec in kind.specs()}


def _read_item(obj: Any, kind: type[Item], hull: Hull) -> Item:
    item = kind(label=obj.Label, name=obj.Name)
    try:
        item = replace(item, **_values(obj, kind))
        places = {place.source: place for link in links_of(obj) for place in all_places(*link)}
        parts = [part for place in places.values() for part in _parts(place, hull)]
        return replace(item, parts=_numbered(_joined(parts, item) if kind.joins_within else parts))
    except InputError as error:
        return replace(item, problem=Lack(str(error), kind.kind_name(), obj.Name))


def _parts(place: Place, hull: Hull) -> list[Part]:
    """The separate things at one place: an array is many parts, and a pipe with its cowl is one."""
    to_ship = hull.frame.matrix * hull.scale
    bodies = [
        (member, mesh.transformed(to_ship)) for member in place.members() for mesh in part_meshes(member, hull.scale)
    ]
    if not bodies:
        raise InputError(_("“{label}” has no faces to measure.", label=place.label))
    if hull.scale != 1 and max(mesh.size for _member, mesh in bodies) > 10 * hull.mesh.size:
        raise InputError(
            _(
                "“{label}” is far larger than the hull, as MeshUnits scales it too: draw it to the hull's scale.",
                label=place.label,
            )
        )
    parts = []
    for cluster in clusters(touching([mesh for _member, mesh in bodies], _TOUCHING)):
        members = {bodies[index][0] for index in cluster}
        named = members.pop() if len(members) == 1 else place
        parts.append(Part(named.label, Mesh.joined(bodies[index][1] for index in cluster), named.source))
    return parts


def _joined(parts: list[Part], item: Item) -> list[Part]:
    clumps = [
        [parts[k] for k in cluster] for cluster in clusters(touching([part.mesh for part in parts], item.joins_within))
    ]
    return [
        clump[0] if len(clump) == 1 else Part(item.label, Mesh.joined(part.mesh for part in clump), clump[0].source)
        for clump in clumps
    ]


def _numbered(parts: list[Part]) -> tuple[Part, ...]:
    total, seen = Counter(part.label for part in parts), Counter[str]()
    numbered = []
    for part in parts:
        seen[part.label] += 1
        numbered.append(replace(part, piece=seen[part.label] if total[part.label] > 1 else 0))
    return tuple(numbered)
