"""Which of the accepted proposals share an item."""

from collections.abc import Sequence

from prs_workbench.geometry.boxes import clusters, touching
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.ship.hull.structures import wholes_among
from prs_workbench.ship.measuring.bollards import bollards_among

from .likeness import like_sets
from .proposals import Proposal

# What is entered on one of these, such as a mass or a filling, is seldom true of another.
_ONE_EACH = ("Tank", "Crane", "Room", "Compartment")


def sharing_items(proposals: Sequence[Proposal]) -> list[list[Proposal]]:
    by_kind: dict[object, list[Proposal]] = {}
    for proposal in proposals:
        by_kind.setdefault((proposal.guess.name, proposal.guess.properties), []).append(proposal)
    return [shared for same in by_kind.values() for shared in _sets_of(same)]


def _sets_of(proposals: list[Proposal]) -> list[list[Proposal]]:
    guess = proposals[0].guess
    if guess.is_plain:
        return [proposals]
    if guess.name in _ONE_EACH:
        return [[each] for each in proposals]
    meshes = [each.mesh for each in proposals]
    if guess.name == "Deckhouse":
        # Plates are only joined within one item. Each house or tier has its own, as they differ in what is entered.
        owners = dict(zip(meshes, proposals, strict=True))
        return [[owners[mesh] for mesh in house] for house in wholes_among(meshes)]
    # The pieces of one thing stay together, whether or not its kind joins them.
    gap = guess.kind.joins_within or 0.005
    things = bollards_among(meshes) if guess.name == "Bollard" else clusters(touching(meshes, gap))
    shapes = [Mesh.joined(meshes[k] for k in thing) for thing in things]
    return [[proposals[k] for number in alike for k in things[number]] for alike in like_sets(shapes)]
