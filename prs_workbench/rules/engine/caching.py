"""Keeps the results of one check for the next, as far as nothing that they read has changed."""

from collections.abc import Callable, Hashable
from typing import Any, NamedTuple, TypeVar

from prs_workbench.language import current_language
from prs_workbench.ship.reads import DECLARATIONS, SCENERY, ResultRead, kinds_read, note, tracing
from prs_workbench.ship.ship import Ship

Result = TypeVar("Result")


class _Entry(NamedTuple):
    result: Any
    reads: set[object]
    within: dict[Hashable, "_Entry"]  # the results that it was made of


def _changes(old: Ship, new: Ship) -> set[object] | None:
    """What no longer reads the same; None for everything. Items that are unchanged are the same objects."""
    fields = [name for name, _spec in new.vessel.specs() if name != "declarations"]
    if old.hull is not new.hull or (old.vessel.label, old.vessel.name) != (new.vessel.label, new.vessel.name):
        return None
    if any(old.vessel.value(name) != new.vessel.value(name) for name in fields):
        return None
    changed = set(old.contents) ^ set(new.contents)
    if [each for each in old.contents if each not in changed] != [each for each in new.contents if each not in changed]:
        return None
    kinds: set[object] = {kind for item in changed for kind in type(item).__mro__}
    kinds |= {DECLARATIONS} if old.vessel.declarations != new.vessel.declarations else set()
    return kinds | ({SCENERY} if old.scenery != new.scenery else set())


class ResultCache:
    """Of one snapshot. It takes nothing from `earlier` that does not hold for this one, and leaves that as it is."""

    def __init__(self, ship: Ship, earlier: "ResultCache | None" = None) -> None:
        self.ship, self._language = ship, current_language()
        changes = _changes(earlier.ship, ship) if earlier and earlier._language == self._language else None
        self._changes = changes or set()
        self._old: dict[Hashable, _Entry] = earlier._new if earlier and changes is not None else {}
        self._new: dict[Hashable, _Entry] = {}
        self._same: dict[ResultRead, bool] = {}
        self.worked = 0  # how many results were not taken over

    def _are_unchanged(self, reads: set[object]) -> bool:
        outcomes = (read for read in reads if isinstance(read, ResultRead))
        return reads.isdisjoint(self._changes) and all(map(self._is_same, outcomes))

    def _is_same(self, read: ResultRead) -> bool:
        """Many results share one read."""
        if read not in self._same:
            self._same[read] = kinds_read(read.reads).isdisjoint(self._changes) or read.is_same_on(self.ship)
        return self._same[read]

    def result(
        self, key: Hashable, work: Callable[[], Result], holds: Callable[[Result], bool] | None = None
    ) -> Result:
        """`work` may ask for results in its turn, which are then kept with this one."""
        entry, (old, new) = self._old.get(key), (self._old, self._new)
        if entry and self._are_unchanged(entry.reads) and (holds is None or holds(entry.result)):
            note(entry.reads)
        else:
            self._old, self._new = entry.within if entry else {}, {}
            try:
                with tracing() as reads:
                    entry = _Entry(work(), reads, self._new)
            finally:
                self._old, self._new = old, new
            self.worked += 1
        new[key] = entry
        return entry.result
