"""The Vessel's panel: what is measured on her hull, and only what the chosen books ask."""

from typing import Any

from prs_workbench.errors import PrsError
from prs_workbench.host import properties
from prs_workbench.host.hulls import hull_at
from prs_workbench.host.places import own_place
from prs_workbench.language import _
from prs_workbench.report.particulars import hull_particulars
from prs_workbench.rules.engine.blocks import text_of
from prs_workbench.rules.engine.numbers import amount
from prs_workbench.ship.hull.hull import Hull
from prs_workbench.ship.hull.preparation import HullOptions
from prs_workbench.ship.kinds.books import declared_books
from prs_workbench.ship.kinds.fields import property_name
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.vessel import Vessel
from prs_workbench.stability.hydrostatics import hydrostatics

from .entries import accepted
from .messages import busy
from .panel import ItemPanel
from .qt import QtWidgets

_ON_THE_HULL = ("mesh_units", "mirror", "decked", "bow_direction", "up_axis")


class VesselPanel(ItemPanel):
    def __init__(self, obj: Any, is_new: bool = False) -> None:
        self._hull: Hull | None = None
        self._measured: object = None  # the links and the options that `_hull` was made from
        self._facts: list[str] = []
        super().__init__(obj, is_new)
        self.remarks.show()
        for tick in self.editors["rules"].widget.findChildren(QtWidgets.QCheckBox):
            if book := declared_books().get(tick.objectName()):
                tick.setText(_(book.short_title))
                tick.setToolTip(f"{book.name}: {_(book.title)}, {_(book.edition)}")

    def books(self) -> set[str]:
        return set(self.editors["rules"].value())

    def show_what_applies(self, *_change: Any) -> None:
        self._measure()
        super().show_what_applies()
        self.remarks.setText("\n".join([*self._facts, *self._afloat()]))

    def _typed(self, name: str) -> Any:
        """The value that OK would store, in the declared unit."""
        spec, field = Vessel.spec(name), property_name(name)
        stored = accepted(Vessel, {field: self.editors[name].value()})[field]
        return properties.declared_value(spec, stored)

    def _measure(self) -> None:
        """As the panel now says that the hull is to be taken."""
        chosen = {name: self.editors[name].value() for name in _ON_THE_HULL}
        try:
            options = HullOptions.of(Vessel(baseline=self._typed("baseline"), **chosen))
        except PrsError as error:
            self._measured, self._hull, self._facts = None, None, [str(error)]
            return
        if (self.links, options) == self._measured:
            return
        self._measured, self._hull = (self.links, options), None
        try:
            with busy():
                self._hull = hull_at([own_place(*link) for link in self.links], options) if self.links else None
            rows = hull_particulars(self._hull) if self._hull else []
        except PrsError as error:
            self._facts = [str(error)]
            self.wanted.add(Lack.of(error).field)
            return
        self._facts = [f"{text_of(name)}: {text_of(value)}" for name, value in rows[5:6] + rows[1:2] + rows[4:5]]
        self._facts += self._hull.repairs if self._hull else ()

    def _afloat(self) -> list[str]:
        try:
            if self._hull is None or (draught := self._typed("design_draught")) is None:
                return []
            row = hydrostatics(self._hull, draught, self._typed("water_density"))
        except PrsError as error:
            return [str(error)]
        figures = {
            "length": amount(row.lwl or 0, "m"),
            "breadth": amount(row.bwl or 0, "m"),
            "mass": amount(row.displacement, "t"),
        }
        return [_("At this draught: Lwl {length}, Bwl {breadth}, {mass}", **figures)]
