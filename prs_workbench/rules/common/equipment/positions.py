"""An opening where it stands: its deck, its position, and the height of its sill or coaming."""

from collections.abc import Callable
from typing import ClassVar

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import show_dimension
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.ship.hull.decks import Storey
from prs_workbench.ship.kinds.closures import DeckOpening, Door
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.measuring.water import Height
from prs_workbench.ship.part import Part
from prs_workbench.ship.reads import traced_property
from prs_workbench.ship.ship import Fitting, Ship

STANDARD_HEIGHT = 1.8  # m, of a superstructure


class PlacedOpening:
    """An opening is measured only where the designer's entries are not enough. Each book says what a position is."""

    clause: ClassVar[str]

    def __init__(
        self, opening: Fitting[DeckOpening], calc: Calculation, measure: Callable[[Ship, Part], Height]
    ) -> None:
        self._ship, self._item, self._part, self._calc = opening.ship, opening.item, opening.part, calc
        self._measure = measure

    @traced_property
    def height(self) -> Height:
        return self._measure(self._ship, self._part)

    @traced_property
    def _deck_known(self) -> bool:
        try:
            return bool(self.height)
        except MissingError:
            return False

    @traced_property
    def tier(self) -> int:
        """0 on the freeboard deck, 1 on top of the first tier, and so on."""
        if not self._deck_known:
            lack = Lack.entry(self._item, "position", N_("Choose {field} on “{label}”, whose deck was not found."))
            position = self._item.position or self._calc.suppose(lack, **{"1": _("position 1"), "2": _("position 2")})
            return int(position) - 1
        return sum(map(self._is_tier, self.height.storeys))

    def _is_tier(self, storey: Storey) -> bool:
        raise NotImplementedError

    @property
    def sheltered(self) -> bool:
        """Whether it is inside an enclosed deckhouse or superstructure, and has no position entered."""
        return not self._item.position and self._ship.shelters(self._part)

    @traced_property
    def position(self) -> int | None:
        """The position, 1 or 2. It is None on a deck to which the book gives no position."""
        if not self._deck_known:
            found = self.tier + 1
            self._calc.given("pos", _("entered") if self._item.position else _("supposed"), found)
            return found
        self._calc.given("tier", _("tiers under the deck that it stands on"), self.tier)
        if self._item.position:
            if measured := self._measured_position(doubt=False):
                self._calc.given("pos_model", self.clause, measured)
            return int(self._calc.given("pos", _("entered"), int(self._item.position)))
        measured = self._measured_position(doubt=True)
        return measured and int(self._calc.given("pos", self.clause, measured))

    def _measured_position(self, doubt: bool) -> int | None:
        raise NotImplementedError

    def judge(self, quantity: str, required: float, entered: float | None) -> Finding:
        """Compares the sill or coaming with `required` millimetres."""
        calc = self._calc
        calc.needs(quantity, calc.given("h_min", _("from the clause"), required, "mm"), "mm")
        if entered is not None and not self._deck_known:
            return calc.judge(calc.given("h", _("entered"), entered * 1000, "mm"), _("Raise it {shortfall}."))
        height = self.height
        show_dimension(calc, self._ship, np.array([height.foot, height.top]))
        value = height.value
        if entered is None and height.most > value + 1e-5:
            field = "sill_height" if isinstance(self._item, Door) else "coaming_height"
            options = {"least": _("the least that it can be"), "most": _("the most that it can be")}
            value = height.most if calc.suppose(Lack.entry(self._item, field), **options) == "most" else value
        source = _("least height over the deck beneath")
        actual = calc.measured("h", source, round(value * 1000, 2), entered and entered * 1000, "mm")
        return calc.judge(actual, _("Raise it {shortfall}."))
