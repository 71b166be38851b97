"""The findings as a list that can be filtered, and those to be ticked as a checklist."""

from collections.abc import Callable, Sequence
from functools import partial
from html import escape
from typing import Any

from prs_workbench.language import N_, _
from prs_workbench.rules.engine.findings import Finding, Verdict, verdict_word
from prs_workbench.rules.engine.working import tone_of
from prs_workbench.tones import TONES

from .qt import QtCore, QtGui, QtWidgets

_SIGNS = {"fail": "✗", "missing": "▲", "refer": "○", "confirm": "☐", "pass": "✓"}


def identity(finding: Finding) -> tuple[object, ...]:
    """The same from one check to the next."""
    where = finding.source, finding.piece, finding.place, finding.condition
    return finding.book, finding.clause, finding.title, finding.item, *where


class _Model(QtCore.QAbstractTableModel):
    def __init__(self, ticked: Callable[[Finding, bool], None] | None) -> None:
        super().__init__()
        self.findings: Sequence[Finding] = ()
        self.vessel, self._ticked = "", ticked
        titles = (
            (N_("Clause"), N_("Requirement")) if ticked else (N_("Verdict"), N_("Clause"), N_("Subject"), N_("Result"))
        )
        self._titles = [_(title) for title in titles]

    def rowCount(self, parent: Any = None) -> int:
        return 0 if parent is not None and parent.isValid() else len(self.findings)

    def columnCount(self, parent: Any = None) -> int:
        return len(self._titles)

    def headerData(self, section: int, orientation: Any, role: Any = QtCore.Qt.DisplayRole) -> Any:
        return self._titles[section] if role == QtCore.Qt.DisplayRole else None

    def _texts(self, finding: Finding) -> list[str]:
        if self._ticked:
            return [
                finding.clause,
                finding.title if finding.about == self.vessel else f"{finding.title}: {finding.about}",
            ]
        about = finding.condition if finding.condition and finding.subject == self.vessel else finding.about
        about = (
            finding.title if about == self.vessel and (finding.result or finding.verdict is Verdict.MISSING) else about
        )
        status = f"{_SIGNS.get(tone_of(finding), '')} {finding.status}".strip()
        return [
            status,
            finding.clause,
            about,
            finding.result or (finding.verdict is Verdict.MISSING and finding.advice) or finding.title,
        ]

    def data(self, index: Any, role: Any = QtCore.Qt.DisplayRole) -> Any:
        finding, column = self.findings[index.row()], index.column()
        if role == QtCore.Qt.DisplayRole:
            return self._texts(finding)[column]
        if role == QtCore.Qt.ToolTipRole:
            return f"<p><b>{escape(finding.title)}</b><br>{escape(self._texts(finding)[column])}</p>"
        if column == 0 and self._ticked and role == QtCore.Qt.CheckStateRole:
            return QtCore.Qt.Unchecked if finding.declared is None else QtCore.Qt.Checked
        if column == 0 and not self._ticked and role in (QtCore.Qt.ForegroundRole, QtCore.Qt.BackgroundRole):
            return QtGui.QColor(TONES[tone][role == QtCore.Qt.BackgroundRole]) if (tone := tone_of(finding)) else None
        return None

    def flags(self, index: Any) -> Any:
        usual = super().flags(index)
        return usual | QtCore.Qt.ItemIsUserCheckable if self._ticked and index.column() == 0 else usual

    def setData(self, index: Any, value: Any, role: Any = QtCore.Qt.EditRole) -> bool:
        if self._ticked and role == QtCore.Qt.CheckStateRole:
            self._ticked(self.findings[index.row()], self.findings[index.row()].declared is None)
        return role == QtCore.Qt.CheckStateRole


class FindingList(QtWidgets.QTreeView):
    """With `ticked`, it is a checklist."""

    def __init__(self, name: str, ticked: Callable[[Finding, bool], None] | None = None) -> None:
        super().__init__()
        self.setObjectName(name)
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.rows = _Model(ticked)
        self.setModel(self.rows)
        for column, letters in enumerate((12,) if ticked else (13, 10, 22)):
            self.setColumnWidth(column, letters * self.fontMetrics().averageCharWidth())

    @property
    def chosen(self) -> Finding | None:
        return self.rows.findings[self.currentIndex().row()] if self.currentIndex().isValid() else None

    def fill(self, findings: Sequence[Finding], vessel: str) -> None:
        chosen, scrolled = self.chosen, self.verticalScrollBar().value()
        self.rows.beginResetModel()
        self.rows.findings, self.rows.vessel = findings, vessel
        self.rows.endResetModel()
        if self.rows.columnCount() > 2:
            words = {each.status for each in findings if each.fails or each.is_open} | {_("calculated")}
            self.setColumnWidth(0, max(self.fontMetrics().horizontalAdvance(f"▲ {word}   ") for word in words))
        same = [
            row
            for row, each in enumerate(findings)
            if chosen and each.clause == chosen.clause and identity(each) == identity(chosen)
        ]
        if same:
            self.setCurrentIndex(self.rows.index(same[0], 0))
        self.verticalScrollBar().setValue(scrolled)


class Filters(QtWidgets.QWidget):
    def __init__(self, changed: Callable[[], None]) -> None:
        super().__init__()
        self._verdict, self._book, self._words = QtWidgets.QComboBox(), QtWidgets.QComboBox(), QtWidgets.QLineEdit()
        self._tests: dict[str, Callable[[Finding], bool]] = {
            _("All verdicts"): lambda each: True,
            _("Failing or open"): lambda each: each.fails or each.is_open,
            **{verdict_word(verdict): partial(_has, verdict) for verdict in Verdict if verdict is not Verdict.CONFIRM},
        }
        self._verdict.addItems(list(self._tests))
        self._words.setPlaceholderText(_("Part or clause"))
        self._words.setClearButtonEnabled(True)
        layout = QtWidgets.QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget, name in ((self._verdict, "ByVerdict"), (self._book, "ByBook"), (self._words, "ByPart")):
            widget.setObjectName(name)
            layout.addWidget(widget, widget is self._words)
        for signal in (self._verdict.currentIndexChanged, self._book.currentIndexChanged, self._words.textChanged):
            signal.connect(lambda *_value: changed())

    def reset(self) -> None:
        self._verdict.setCurrentIndex(0)
        self._book.setCurrentIndex(0)
        self._words.clear()

    def offer(self, books: Sequence[str]) -> None:
        names = [_("All books"), *books]
        if names != [self._book.itemText(row) for row in range(self._book.count())]:
            self._book.blockSignals(True)
            self._book.clear()
            self._book.addItems(names)
            self._book.blockSignals(False)
        self._book.setVisible(len(books) > 1)

    def about(self, findings: Sequence[Finding]) -> list[Finding]:
        """Those of the chosen book and part."""
        book = self._book.currentText() if self._book.currentIndex() > 0 else None
        words = self._words.text().strip().casefold()
        return [
            each
            for each in findings
            if book in (None, each.book)
            and (
                not words
                or each.clause.casefold().startswith(words)
                or words in f"{each.about} {each.title} {each.quantity}".casefold()
            )
        ]

    def passing(self, findings: Sequence[Finding]) -> list[Finding]:
        return list(filter(self._tests[self._verdict.currentText()], self.about(findings)))


def _has(verdict: Verdict, finding: Finding) -> bool:
    return finding.verdict is verdict
