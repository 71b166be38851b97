"""The results dock: the findings, worst first, with the working of the chosen one."""

from collections.abc import Callable
from functools import partial
from html import escape
from typing import Any

import FreeCADGui

from ..language import _
from ..report.blocks import TONES, Table
from ..report.html import STYLE, fragment
from ..report.particulars import hull_particulars, repair_list
from ..report.sheet import verdict_line
from ..report.working import tone_of, working
from ..rules.assessment import Assessment, assess
from ..rules.findings import Finding
from ..ship.ship import Ship
from .answers import answer_box
from .dock import VesselDock
from .marks import draw_dimension, draw_marks, mesh_of
from .overlay import zoom_to
from .qt import QtCore, QtGui, QtWidgets


class ResultsDock(VesselDock):
    def __init__(self) -> None:
        super().__init__("PrsResults", _("PRS findings"))
        self._assessment: Assessment | None = None
        self._list = QtWidgets.QTreeWidget()
        self._list.setObjectName("Findings")
        self._list.setHeaderLabels([_("Verdict"), _("Clause"), _("Subject"), _("Result")])
        self._list.setRootIsDecorated(False)
        self._list.setUniformRowHeights(True)
        self._list.currentItemChanged.connect(self._show_working)
        self._list.itemClicked.connect(self._go_to_part)
        self._list.itemActivated.connect(self._go_to_part)
        self._working = QtWidgets.QTextBrowser()
        self._working.setObjectName("Working")
        self._working.document().setDefaultStyleSheet(STYLE)
        self._working.setPlaceholderText(_("Click a finding to see its part and its working."))
        self._hull = QtWidgets.QTextBrowser()
        self._hull.setObjectName("HullFacts")
        self._hull.document().setDefaultStyleSheet(STYLE)
        self._details = QtWidgets.QTabWidget()
        self._details.addTab(self._hull, "")
        self._details.addTab(self._working, _("Working"))
        splitter = QtWidgets.QSplitter(QtCore.Qt.Vertical)
        splitter.addWidget(self._list)
        splitter.addWidget(self._details)
        splitter.setSizes([500, 300])
        self._answers = QtWidgets.QWidget()
        layout = QtWidgets.QVBoxLayout(self.body)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(splitter, 1)
        layout.addWidget(self._answers)

    def calculation(self, ship: Ship) -> Callable[[], Any]:
        return partial(assess, ship)

    def present(self, ship: Ship, assessment: Assessment) -> None:
        chosen = self._chosen()
        self._list.clear()
        self._assessment = assessment
        self.say(verdict_line(assessment), assessment.verdict)
        for finding in assessment.findings:
            row = _row(finding, assessment.ship.vessel.label)
            self._list.addTopLevelItem(row)
            if chosen and _identity(finding) == _identity(chosen):
                self._list.setCurrentItem(row)
        for column in range(3):
            self._list.resizeColumnToContents(column)
            self._list.setColumnWidth(column, min(self._list.columnWidth(column), 90 if column == 0 else 170))
        hull = assessment.ship.hull
        self._hull.setHtml(fragment([*repair_list(hull), Table((), hull_particulars(hull))]))
        self._details.setTabText(0, _("Hull, repairs: {count}", count=len(hull.repairs)) if hull.repairs else _("Hull"))
        self._show_working()
        self.overlay.scale = assessment.ship.hull.scale
        draw_marks(self.overlay, assessment)

    def _chosen(self) -> Finding | None:
        row = self._list.currentItem()
        index = self._list.indexOfTopLevelItem(row) if row else -1
        return self._assessment.findings[index] if self._assessment and index >= 0 else None

    def _show_working(self, *_rows: Any) -> None:
        finding = self._chosen()
        if self._assessment:
            draw_dimension(self.overlay, self._assessment.ship, finding)
        width = max(360, self._details.width() - 40)
        self._working.setHtml(fragment([*working(finding), *filter(None, [finding.diagram])], width) if finding else "")
        self._details.setCurrentWidget(self._working if finding else self._hull)
        answers = answer_box(self.vessel, finding) if finding else QtWidgets.QWidget()
        self.body.layout().replaceWidget(self._answers, answers)
        self._answers.hide()
        self._answers.deleteLater()
        self._answers = answers
        answers.show()

    def _go_to_part(self, *_row_and_column: Any) -> None:
        finding = self._chosen()
        if finding is None or self._assessment is None:
            return
        document, ship = self.vessel.Document, self._assessment.ship
        FreeCADGui.Selection.clearSelection()
        FreeCADGui.Selection.addSelection(document.Name, *(finding.source or (finding.item, "")))
        if mesh := mesh_of(ship, finding):
            size = max(2 * mesh.size, ship.hull.mesh.size / 8)
            zoom_to(document, mesh.middle / ship.hull.scale, size / ship.hull.scale)


def _identity(finding: Finding) -> tuple[object, ...]:
    where = finding.source, finding.piece, finding.place, finding.condition
    return finding.book, finding.clause, finding.title, finding.item, *where


def _row(finding: Finding, vessel: str) -> Any:
    about = finding.condition if finding.condition and finding.subject == vessel else finding.about
    texts = [finding.status, finding.clause, about, finding.result or finding.title]
    row = QtWidgets.QTreeWidgetItem(texts)
    for column, text in enumerate(texts):
        row.setToolTip(column, f"<p>{escape(text)}</p>")
    if tone := tone_of(finding):
        row.setForeground(0, QtGui.QColor(TONES[tone][0]))
        row.setBackground(0, QtGui.QColor(TONES[tone][1]))
    return row
