"""The list of proposals, in groups by kind or by container."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

from prs_workbench.language import _
from prs_workbench.resources import icon
from prs_workbench.ship.identifying.proposals import ObjectFacts, Proposal, Source
from prs_workbench.ship.identifying.review import UNMARKED, Review
from prs_workbench.ship.kinds.declaration import KINDS
from prs_workbench.ship.kinds.openings import OPENINGS

from .qt import QtCore, QtGui, QtWidgets

_Path = tuple[tuple[str, str], ...]  # the name and the title of each group, from the outermost
_MOST_UNFOLDED = 40


def kind_title(name: str) -> str:
    return _("Leave unmarked") if name == UNMARKED else _(KINDS[name].title)


class ProposalTree(QtWidgets.QTreeWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("Proposals")
        self.setHeaderLabels([_("Part"), _("Kind"), _("Reason")])
        self.setSelectionMode(QtWidgets.QAbstractItemView.ExtendedSelection)
        self.setUniformRowHeights(True)
        self.setColumnWidth(0, 220)
        self.setColumnWidth(1, 120)
        self._rows: dict[Proposal, Any] = {}
        self._groups: dict[_Path, Any] = {}
        self._members: dict[_Path, list[Proposal]] = {}
        self._is_by_container = False

    def empty(self) -> None:
        self._rows, self._groups, self._members = {}, {}, {}
        self.clear()

    def fill(self, review: Review, facts: Mapping[Source, ObjectFacts] | None) -> None:
        """By container where there are `facts`. What was chosen or unfolded stays so."""
        groups = {path for path, row in self._groups.items() if row.isSelected() and self._is_by_container}
        chosen = set(self.chosen()).difference(self.in_chosen_containers() if facts is not None else ())
        unfolded = {path: row.isExpanded() for path, row in self._groups.items()}
        scrolled, self._is_by_container = self.verticalScrollBar().value(), facts is not None
        self.blockSignals(True)
        self.empty()
        icons = {name: QtGui.QIcon(icon(name)) for name in set(map(review.kind_of, review.proposals)) - {UNMARKED}}
        for proposal, path in _paths(review, facts):
            kind = review.kind_of(proposal)
            parent = self._group(path, proposal)
            row = QtWidgets.QTreeWidgetItem(parent, [proposal.label, kind_title(kind), review.reason_for(proposal)])
            if kind in icons:
                (row if self._is_by_container else parent).setIcon(0, icons[kind])
            self._rows[proposal] = row
        self.setColumnHidden(1, not self._is_by_container)
        for path, row in self._groups.items():
            row.setText(0, f"{path[-1][1]} ({len(self._members[path])})")
            row.setExpanded(unfolded.get(path, len(self._rows) <= _MOST_UNFOLDED))
            row.setSelected(path in groups)
        for proposal in chosen.intersection(self._rows):
            self._rows[proposal].setSelected(True)
        self.verticalScrollBar().setValue(scrolled)
        self.blockSignals(False)

    def _group(self, path: _Path, member: Proposal) -> Any:
        if not path:
            return self.invisibleRootItem()
        parent = self._group(path[:-1], member)
        if path not in self._groups:
            self._groups[path] = QtWidgets.QTreeWidgetItem(parent)
            font = self.font()
            font.setBold(True)
            self._groups[path].setFont(0, font)
        self._members.setdefault(path, []).append(member)
        return self._groups[path]

    def _in_chosen_groups(self) -> set[Proposal]:
        return {each for path, row in self._groups.items() if row.isSelected() for each in self._members[path]}

    def chosen(self) -> list[Proposal]:
        """By their own rows, or by those of their groups."""
        grouped = self._in_chosen_groups()
        return [each for each, row in self._rows.items() if each in grouped or row.isSelected()]

    def in_chosen_containers(self) -> list[Proposal]:
        """Their own rows may be chosen too, as they are when everything is."""
        return list(self._in_chosen_groups()) if self._is_by_container else []

    def choose(self, proposals: Iterable[Proposal]) -> None:
        first, *others = (self._rows[proposal] for proposal in proposals)
        self.setCurrentItem(first, 0, QtCore.QItemSelectionModel.ClearAndSelect | QtCore.QItemSelectionModel.Rows)
        for row in others:
            row.setSelected(True)
        self.scrollToItem(first)


def _paths(review: Review, facts: Mapping[Source, ObjectFacts] | None) -> list[tuple[Proposal, _Path]]:
    if facts is None:
        # What the clauses ask most about comes first.
        order = list(dict.fromkeys(["Deckhouse", *OPENINGS, *KINDS, UNMARKED]))
        ordered = sorted(review.proposals, key=lambda each: order.index(review.kind_of(each)))
        return [(each, ((review.kind_of(each), kind_title(review.kind_of(each))),)) for each in ordered]
    rows = Counter(each.source for each in review.proposals)

    def path_of(proposal: Proposal) -> _Path:
        """An object that holds different things is a container too."""
        own = ((".".join(proposal.source), proposal.label),) if rows[proposal.source] > 1 else ()
        return facts[proposal.source].containers + own or (("", _("In no container")),)

    return [(each, path_of(each)) for each in review.proposals]
