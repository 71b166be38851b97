"""Puts a weight list into a vessel."""

from collections import Counter
from typing import Any

from prs_workbench.language import _
from prs_workbench.ship.kinds.stability import Weight
from prs_workbench.tables.weights import WeightList

from . import objects


def put_weights(vessel: Any, weights: WeightList) -> list[Any]:
    """A Weight that came from the same name is brought up to date, so that a list can be read again."""
    known = {getattr(obj, "ListedAs", ""): obj for obj in objects.items_of(vessel) if obj.PrsKind == "Weight"}
    seen, found = Counter[str](), []
    with objects.undoable(vessel.Document, _("Import weights")):
        for name, mass, *centre in weights.items:
            seen[name] += 1
            label = name if seen[name] == 1 else f"{name} ({seen[name]})"
            values = {"Mass": 1000 * mass, "Centre": [1000 * each for each in centre]}
            if label in known:
                for field, value in objects.converted(Weight, values).items():
                    setattr(known[label], field, value)
            else:
                known[label] = objects.create(Weight, [], {"Label": label, "ListedAs": label, **values}, vessel)
            found.append(known[label])
    return found
