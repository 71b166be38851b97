"""A snapshot of a vessel and all its items."""

from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import wraps
from typing import Any, Generic, TypeVar

from prs_workbench.errors import MissingError, PrsError
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_, _
from prs_workbench.ship.kinds.lack import Lack

from .hull.deck_line import DeckLine
from .hull.decks import Decks
from .hull.hull import Hull
from .hull.plain import PlainWorks, may_be_a_roof, plain_works
from .hull.structures import Erection, structures_of
from .kinds.closures import Deckhouse, Door
from .kinds.declaration import Item
from .kinds.plain import Structure
from .kinds.stability import LIGHT_SHIP, Weight, Windage
from .kinds.vessel import Vessel
from .part import Part
from .reads import DECLARATIONS, SCENERY, InPassing, ResultRead, note, traced_property, tracing
from .scene import Scene

K_co = TypeVar("K_co", bound=Item, covariant=True)
K = TypeVar("K", bound=Item)
Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class Ship:
    vessel: Vessel
    hull: Hull
    contents: tuple[Item, ...] = ()  # calculations ask for these through `all`
    unreadable: tuple[str, ...] = ()  # a sentence for each object in the vessel that is of no known kind
    scene: Scene = field(default_factory=Scene)  # calculations ask for its parts through `unmarked` and `scenery`
    # It takes probes to tell which pieces are one opening, and they are built on this class.
    join_pieces: "Callable[[list[Fitting[Any]]], list[Fitting[Any]]]" = list
    _memory: dict[Hashable, Any] = field(default_factory=dict, init=False, repr=False)
    _by_kind: dict[Any, list[Any]] = field(default_factory=dict, init=False, repr=False)

    def remembered(self, key: Hashable, work: Callable[[], Result]) -> Result:
        """The result of `work`, or its error, which is kept for as long as the snapshot lives."""
        if (known := self._memory.get(key)) is None:
            with tracing() as reads:
                try:
                    known = work(), reads
                except PrsError as error:
                    known = error, reads
            self._memory[key] = known
        result, reads = known
        note(reads)
        if isinstance(result, PrsError):
            raise result
        return result

    def outcome(self, measure: "Callable[[Ship], Result]", are_same: Callable[[Result, Result], bool]) -> Result:
        """As `remembered`. Work that uses the result is done again only when a later ship gives another result."""

        def work() -> Result:
            with tracing(is_passed_on=False) as reads:
                result = measure(self)

            def is_same_on(later: Ship) -> bool:
                with suppress(PrsError), tracing(is_passed_on=False):
                    return are_same(result, later.outcome(measure, are_same))
                return False

            note([ResultRead(frozenset(reads), is_same_on)])
            return result

        return self.remembered((ResultRead, measure), work)

    def all(self, kind: type[K]) -> list[K]:
        return self.any_of(kind)

    def any_of(self, *kinds: type[Item]) -> list[Any]:
        note(kinds)
        if kinds not in self._by_kind:
            self._by_kind[kinds] = [item for item in self.contents if isinstance(item, kinds)]
        return list(self._by_kind[kinds])

    def in_passing(self, *kinds: type[Item]) -> list[Any]:
        """As `any_of`, for a clause that does not check them, and so must not make them count as checked."""
        note(map(InPassing, kinds))
        return self.any_of(*kinds)

    @property
    def items(self) -> list[Item]:
        return self.all(Item)

    @property
    def unmarked(self) -> tuple[Part, ...]:
        note([SCENERY])
        return self.scene.unmarked

    @property
    def scenery(self) -> tuple[Part, ...]:
        """The solids on board that are no item's parts."""
        return self.unmarked + self.scene.partly_marked + self._upperworks

    @property
    def _upperworks(self) -> tuple[Part, ...]:
        hull = self.hull
        parts = (Part(hull.label, mesh, piece=number) for number, mesh in enumerate(hull.upperworks, 1))
        return hull.remembered(Part, lambda: tuple(parts)) if hull.upperworks else ()

    def is_ticked(self, key: str) -> bool:
        note([DECLARATIONS])
        return bool(self.vessel.declarations.get(key, "").strip())

    def fittings(self, kind: type[K]) -> "list[Fitting[K]]":
        """Each part of each item of `kind`. An item with no part is there once, so that it is not overlooked.

        The pieces of one opening are one fitting.
        """
        found = [Fitting(self, item, part) for item in self.all(kind) for part in item.parts or (None,)]
        if not kind.closes_opening or len(found) < 2:
            return found
        return list(self.remembered((Fitting, kind.kind_name()), lambda: self.join_pieces(found)))

    def wholes(self, kind: type[K]) -> "list[Fitting[K]]":
        """Each item of `kind` once, with all its parts as one."""

        def whole(item: K) -> Part:
            return replace(item.parts[0], label=item.label, mesh=Mesh.joined(part.mesh for part in item.parts))

        return [Fitting(self, item, whole(item) if item.parts else None) for item in self.all(kind)]

    @traced_property
    def parts_by_place(self) -> dict[tuple[tuple[str, str] | None, int], Part]:
        parts = [*self.scenery, *(part for item in self.items for part in item.parts)]
        return {(part.source, part.piece): part for part in parts}

    @traced_property
    def structures(self) -> list[Erection]:
        return [structure for item in self.all(Deckhouse) for structure in structures_of(item, self.hull)]

    def shelters(self, part: Part) -> bool:
        """Whether `part` stands inside an enclosed deckhouse or superstructure."""
        houses = [house for house in self.structures if house.item.enclosed and house.spans(part.mesh)]
        if not houses:
            return False
        doors = self.remembered(Door, lambda: [leaf.mesh for door in self.all(Door) for leaf in door.parts])
        return self.remembered((Deckhouse, part), lambda: any(house.contains(part.mesh, doors) for house in houses))

    @traced_property
    def decks(self) -> Decks:
        key = Decks, *(structure.mesh.fingerprint for structure in self.structures)
        return self.hull.remembered(key, lambda: Decks(self.hull, self.structures))

    def decks_at(self, part: Mesh) -> Decks:
        """With the floors and blocks that `part` stands on, though they are not marked as houses."""
        if not (platforms := self.plain.platforms_at(part)):
            return self.decks
        key = self.decks, *(mesh.fingerprint for mesh in platforms)
        return self.hull.remembered(key, lambda: Decks(self.hull, self.structures, platforms))

    @property
    def plain(self) -> PlainWorks:
        return self.outcome(_plain_works, lambda old, new: old.fingerprints == new.fingerprints)

    @property
    def deck_line(self) -> DeckLine:
        if self.hull.deck_line is None:
            raise MissingError(_("The hull “{label}” has no face level enough to be a deck.", label=self.hull.label))
        return self.hull.deck_line

    @property
    def design_waterline(self) -> float:
        return self.hull.baseline + self.vessel.entered("design_draught")

    @property
    def rudder_axis(self) -> float | None:
        axis = self.vessel.rudder_axis
        return None if axis is None else axis * float(self.hull.frame.signs[0])

    def stem_to_rudder(self, stem: float) -> float:
        axis, aft = self.rudder_axis, self.hull.mesh.bounds[0, 0]
        if axis is None or not aft - 0.1 * self.hull.mesh.extents[0] < axis < self.hull.midship:
            raise MissingError(Lack.entry(self.vessel, "rudder_axis", N_("{field} on “{label}” is not at the stern.")))
        return stem - axis


def greatest_breadth(ship: Ship) -> float:
    """The entered Breadth, or else that of the whole hull."""
    return ship.vessel.breadth or float(ship.hull.mesh.extents[1])


def declared_plain(ship: Ship) -> list[Part]:
    declared = [part for item in ship.all(Structure) for part in item.parts]
    # A mass or a windage does not say that its part is no house.
    weighed = [
        item for item in ship.any_of(Weight, Windage) if getattr(item, "load_group", LIGHT_SHIP[0]) in LIGHT_SHIP
    ]
    if blocks := [part for item in weighed for part in item.parts if may_be_a_roof(ship.hull, part.mesh)]:
        named = {part.mesh.fingerprint for item in ship.items if item not in weighed for part in item.parts}
        declared += [part for part in blocks if part.mesh.fingerprint not in named]
    return declared


def _plain_works(ship: Ship) -> PlainWorks:
    unmarked, declared = ([part.mesh for part in parts] for parts in (ship.scenery, declared_plain(ship)))
    return plain_works(ship.hull, ship.structures, unmarked, declared)


@dataclass(frozen=True, eq=False)
class Fitting(Generic[K_co]):
    """One part of an item, which is judged on its own."""

    ship: Ship
    item: K_co
    linked: Part | None

    @property
    def part(self) -> Part:
        """The part, once the item is known to be sound."""
        require_sound(self.item)
        assert self.linked is not None
        return self.linked


def require_sound(item: Item) -> None:
    if fault := item.fault():
        raise MissingError(fault)


def once_per_ship(measure: Callable[[Ship], Result]) -> Callable[[Ship], Result]:
    return wraps(measure)(lambda ship: ship.remembered(measure, lambda: measure(ship)))
