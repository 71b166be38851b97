"""How many things there are, where several items or objects may stand for one."""

from collections.abc import Sequence
from typing import TypeVar

from prs_workbench.geometry.boxes import clusters, touching
from prs_workbench.ship.kinds.materials import Counted
from prs_workbench.ship.ship import Fitting

K = TypeVar("K", bound=Counted)
_TOUCHING = 0.005  # m


def each_thing(fittings: Sequence[Fitting[K]]) -> list[Fitting[K]]:
    """One entry for each. Parts that touch are one thing, and an item with a Count stands for that many."""
    drawn = [each for each in fittings if each.linked]
    meshes = [each.linked.mesh for each in drawn if each.linked]
    things = [[drawn[k] for k in thing] for thing in clusters(touching(meshes, _TOUCHING))]
    first = {max(thing, key=lambda each: each.item.count or 0) for thing in things}
    firsts_of = {
        item: [each for each in fittings if each.item is item and (each in first or not each.linked)]
        for item in dict.fromkeys(each.item for each in fittings)
    }
    return [own[k % len(own)] for item, own in firsts_of.items() if own for k in range(int(item.count or len(own)))]
