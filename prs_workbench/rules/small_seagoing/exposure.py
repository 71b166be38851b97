"""What decides an opening's height: the ship's group (7.1) and the opening's position (1.2.11)."""

from collections.abc import Callable
from functools import cached_property

from ...errors import MissingError
from ...geometry.arrays import as_point
from ...language import N_, _
from ...ship.decks import Decks, Storey
from ...ship.heights import Height, coaming_height
from ...ship.kinds import DeckOpening
from ...ship.part import Part
from ...ship.ship import Fitting, Ship
from ..calculation import Calculation
from ..dimensions import dimensions
from ..findings import Finding
from ..intact import sea_area
from .book import BOOK

_STANDARD_HEIGHT = 1.8  # m, 1.2.2.3
_SIDE_GAP = 0.04  # of B, 1.2.3.1

LOW_DECKHOUSE = BOOK.reading(
    "1.2.11 low deckhouse",
    N_(
        "The top of a superstructure under 1.8 m counts as the ship's deck (1.2.2.3); "
        "the book does not say whether that of a deckhouse does."
    ),
    deck=N_("the top of a low deckhouse counts as the deck that it stands on"),
    tier=N_("a deckhouse of any height is a tier"),
)
LONG_STEP = BOOK.reading(
    "1.2.11 stepped deck",
    N_("Where a deck is stepped and its higher part is the longer, either part may be the freeboard deck (1.2.2.5)."),
    deck=N_("the higher part is the freeboard deck"),
    tier=N_("the higher part is the top of a superstructure"),
)


def navigation_area(ship: Ship, calc: Calculation) -> str:
    vessel = ship.vessel
    if vessel.navigation_area:
        return sea_area(ship)
    return calc.suppose(
        _("Choose NavigationArea on “{label}”.", label=vessel.label),
        I=_("area I or unrestricted"),
        II=_("area II"),
        III=_("area III"),
    )


def is_coastal(ship: Ship, calc: Calculation) -> bool:
    """Whether the lower heights of group 7.1.3 apply, and not those that 7.1.1 and 7.1.2 share."""
    vessel = ship.vessel
    if vessel.international_voyages:
        calc.note(_("Group 7.1.1: on international voyages."))
        return False
    kind = vessel.type or calc.suppose(
        _("Choose Type on “{label}”.", label=vessel.label), passenger=_("a passenger ship"), cargo=_("a cargo ship")
    )
    if kind == "passenger":
        calc.note(_("Group 7.1.2: a passenger ship on domestic voyages."))
        return False
    if navigation_area(ship, calc) == "III":
        calc.note(_("Group 7.1.3: a cargo ship on domestic voyages in area III."))
        return True
    calc.note(_("Group 7.1.1: a cargo ship that sails beyond area III."))
    return False


def reaches_sides(ship: Ship, side_gap: float) -> bool:
    return side_gap <= _SIDE_GAP * dimensions(ship).breadth + 1e-6


class Standing:
    """An opening where it stands. It is measured only as far as the designer's entries leave need to."""

    def __init__(
        self, opening: Fitting[DeckOpening], calc: Calculation, measure: Callable[[Decks, Part], Height]
    ) -> None:
        self._ship, self._item, self._part, self._calc = opening.ship, opening.item, opening.part, calc
        self._measure = measure

    @cached_property
    def _height(self) -> Height:
        return self._ship.remembered((self._measure, self._part), lambda: self._measure(self._ship.decks, self._part))

    @cached_property
    def _deck_known(self) -> bool:
        try:
            return bool(self._height)
        except MissingError:
            return False

    @cached_property
    def tier(self) -> int:
        """0 on the freeboard deck, 1 on top of the first tier, and so on."""
        if not self._deck_known:
            advice = _("Choose Position on “{label}”, whose deck was not found.", label=self._item.label)
            position = self._item.position or self._calc.suppose(advice, **{"1": _("position 1"), "2": _("position 2")})
            return int(position) - 1
        return sum(map(self._is_tier, self._height.storeys))

    def _is_tier(self, storey: Storey) -> bool:
        if storey.height >= _STANDARD_HEIGHT - 1e-6:
            return not storey.is_most_of_deck or self._calc.reading(LONG_STEP) == "tier"
        return not reaches_sides(self._ship, storey.side_gap) and self._calc.reading(LOW_DECKHOUSE) == "tier"

    @property
    def sheltered(self) -> bool:
        """Inside an enclosed deckhouse or superstructure, unless the designer gives it a position."""
        return not self._item.position and self._ship.shelters(self._part)

    @cached_property
    def position(self) -> int | None:
        """None over the first tier, where the book has no position."""
        if not self._deck_known:
            found = self.tier + 1
            self._calc.given("pos", _("entered") if self._item.position else _("supposed"), found)
            return found
        if self._item.position:
            self._calc.given("tier", _("tiers under the deck that it stands on"), self.tier)
            if measured := self._measured_position(doubt=False):
                self._calc.given("pos_model", "1.2.11", measured)
            return int(self._calc.given("pos", _("entered"), int(self._item.position)))
        self._calc.given("tier", _("tiers under the deck that it stands on"), self.tier)
        measured = self._measured_position(doubt=True)
        return measured and int(self._calc.given("pos", "1.2.11", measured))

    def _measured_position(self, doubt: bool) -> int | None:
        if self.tier != 1:
            return 1 if self.tier == 0 else None
        main, calc = dimensions(self._ship), self._calc
        distance = main.forward_perpendicular - self._part.mesh.bounds[1, 0]
        calc.given("x", _("aft of the forward perpendicular"), distance, "m")
        calc.given("L", "1.2.1", main.length, "m")
        if distance <= calc.step("x_1", "0.25·L", 0.25 * main.length, "m") + 1e-6:
            return 1
        if doubt and distance <= 0.25 * main.greatest_length:
            advice = _("Enter RudderAxis on “{label}”, which decides L.", label=self._ship.vessel.label)
            return int(calc.suppose(advice, **{"1": _("position 1"), "2": _("position 2")}))
        return 2

    def judge(self, quantity: str, required: float, entered: float | None) -> Finding:
        """Compares the sill or coaming with `required` millimetres."""
        calc = self._calc
        calc.needs(quantity, calc.given("h_min", _("from the clause"), required, "mm"), "mm")
        if entered is not None and not self._deck_known:
            return calc.judge(calc.given("h", _("entered"), entered * 1000, "mm"), _("Raise it {shortfall}."))
        height, frame = self._height, self._ship.hull.frame
        calc.show(dimension=(as_point(frame.to_model(height.foot)), as_point(frame.to_model(height.top))))
        if (gap := self._part.mesh.bounds[0, 2] - height.foot[2]) > 0.01 and self._measure is coaming_height:
            calc.note(
                _(
                    "The part starts {gap:.0f} mm over the deck; its coaming is taken to reach down to it.",
                    gap=1000 * gap,
                )
            )
        source = _("least height over the deck beneath")
        actual = calc.measured("h", source, round(height.value * 1000, 2), entered and entered * 1000, "mm")
        return calc.judge(actual, _("Raise it {shortfall}."))
