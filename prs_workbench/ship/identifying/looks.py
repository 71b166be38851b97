"""What solids look like, by their shapes and places alone."""

from collections.abc import Sequence

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.ship.ship import Ship

from .guards import find_bulwarks, find_railings
from .guesses import Guess
from .hatches import find_hatches
from .houses import find_decks, find_houses
from .masts import find_masts
from .posts import find_posts
from .seats import find_seats
from .stairs import find_stairs
from .stern import find_stern_gear
from .survey import Survey
from .walls import find_loose_leaves, find_wall_openings

# Each takes its solids from those that are left, and may look at what the earlier ones have found.
_FINDERS = (
    find_stern_gear,
    find_stairs,
    find_houses,
    find_decks,
    find_bulwarks,
    find_wall_openings,
    find_seats,
    find_masts,
    find_railings,
    find_hatches,
    find_posts,
    find_loose_leaves,
)


def looks_of(ship: Ship, meshes: Sequence[Mesh], named: Sequence[str]) -> list[Guess | None]:
    """The kinds that are `named` by labels only help to find the houses, in which so much else lies."""
    if not meshes:
        return []
    survey = Survey(ship, meshes, named)
    for find in _FINDERS:
        find(survey)
    return [survey.guesses.get(number) for number in range(len(meshes))]
