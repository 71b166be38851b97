"""The Vessel's panel: what is measured on her hull, and only what the chosen books ask."""

from typing import Any

from ..errors import PrsError
from ..host import properties
from ..host.snapshot import read_vessel
from ..language import N_, _
from ..report.blocks import text_of
from ..report.particulars import hull_particulars
from ..rules.assessment import BOOKS
from ..rules.numbers import amount
from ..ship.hull import Hull
from ..ship.kinds import Vessel
from ..stability.hydrostatics import hydrostatics
from .messages import busy
from .panel import ItemPanel
from .qt import QtWidgets

_SHORT_TITLES = {
    "small-seagoing-iii": N_("Small sea-going ships: equipment"),
    "naval-iv": N_("Naval ships: stability"),
    "sailing-stability": N_("Sailing ships: stability"),
    "inland-iii": N_("Inland vessels: equipment"),
    "motor-boats-ii": N_("Motor boats: hull"),
}


class VesselPanel(ItemPanel):
    _hull: Hull | None = None

    def __init__(self, obj: Any) -> None:
        try:
            with busy():
                self._vessel, self._hull = read_vessel(obj)
            rows = hull_particulars(self._hull)
            self._facts = [f"{text_of(name)}: {text_of(value)}" for name, value in (rows[5], rows[1], rows[4])]
            self._facts += self._hull.repairs
        except PrsError as error:
            self._facts = [str(error)]
        super().__init__(obj)
        self.remarks.show()
        for tick in self.editors["rules"].widget.findChildren(QtWidgets.QCheckBox):
            if book := BOOKS.get(tick.objectName()):
                tick.setText(_(_SHORT_TITLES[book.name]))
                tick.setToolTip(f"{book.name}: {_(book.title)}, {_(book.edition)}")

    def books(self) -> set[str]:
        return set(self.editors["rules"].value())

    def show_what_applies(self, *_change: Any) -> None:
        super().show_what_applies()
        self.remarks.setText("\n".join([*self._facts, *self._afloat()]))

    def _afloat(self) -> list[str]:
        typed = self.editors["design_draught"].value()
        if self._hull is None or typed is None:
            return []
        try:
            draught = properties.stored("DesignDraught", Vessel.spec("design_draught"), typed) / 1000
            row = hydrostatics(self._hull, draught, self._vessel.water_density)
        except PrsError as error:
            return [str(error)]
        figures = {
            "length": amount(row.lwl or 0, "m"),
            "breadth": amount(row.bwl or 0, "m"),
            "mass": amount(row.displacement, "t"),
        }
        return [_("At this draught: Lwl {length}, Bwl {breadth}, {mass}", **figures)]
