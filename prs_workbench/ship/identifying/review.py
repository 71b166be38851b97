"""The proposals, with the designer's corrections."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.boxes import holding
from prs_workbench.language import _

from .guesses import Guess
from .proposals import Proposal

UNMARKED = ""  # in place of a kind's name


class Review:
    """Corrections outlast a change of the model, for the parts that are still there."""

    def __init__(self) -> None:
        self.proposals: Sequence[Proposal] = ()
        self._corrections: dict[object, str] = {}

    def kind_of(self, proposal: Proposal) -> str:
        return self._corrections.get(_key(proposal), proposal.guess.name)

    def reason_for(self, proposal: Proposal) -> str:
        return proposal.guess.reason if self.kind_of(proposal) == proposal.guess.name else _("You chose this.")

    def correct(self, proposals: Iterable[Proposal], kind: str) -> None:
        self._corrections.update({_key(proposal): kind for proposal in proposals})

    def make_plain(self, proposals: Sequence[Proposal]) -> list[Proposal]:
        """For all that a container holds. Returns those that stay as they are, because they may be openings."""
        kept = [each for each in proposals if each.may_be_opening or Guess(self.kind_of(each), "").is_opening]
        self.correct(set(proposals).difference(kept), "Structure")
        return [each for each in kept if self.kind_of(each) != "Structure"]

    def accepted(self) -> list[Proposal]:
        return [
            each if kind == each.guess.name else replace(each, guess=Guess(kind, self.reason_for(each)))
            for each in self.proposals
            if (kind := self.kind_of(each)) != UNMARKED
        ]


def proposal_at(proposals: Iterable[Proposal], point: Floats) -> Proposal | None:
    """The one with the smallest solid whose box holds the point."""
    holders = [
        (mesh.box_volume, proposal)
        for proposal in proposals
        for mesh in proposal.bodies.values()
        if holding(mesh.bounds[None], np.array([point, point]), 0.005)[0]
    ]
    return min(holders, key=lambda each: each[0])[1] if holders else None


def _key(proposal: Proposal) -> object:
    return proposal.source, frozenset(proposal.bodies)
