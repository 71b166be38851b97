"""How a kind of item is declared. Its properties, panel, command and manual page all come from this."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, fields
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

from prs_workbench.errors import MissingError
from prs_workbench.language import N_

from .fields import Spec
from .lack import Lack

if TYPE_CHECKING:
    from prs_workbench.ship.part import Part


OnlyWhere = dict[str, tuple[Any, ...]]


@dataclass(frozen=True, eq=False, kw_only=True)
class Item:
    """What every kind has. An unset value is None."""

    title: ClassVar[str]
    purpose: ClassVar[str]
    family: ClassVar[str]  # its menu
    needs_parts: ClassVar[bool] = True
    joins_within: ClassVar[float] = 0.0  # m; linked objects that are this close are one part
    is_solid: ClassVar[bool] = True  # its parts are things, and not spaces or places
    closes_opening: ClassVar[bool] = False  # so its parts may be several pieces of one opening
    asks: ClassVar[bool] = False  # it is of no use until something is entered, though it has parts
    # Fields that matter only where another has one of some values. Those that are listed twice need both.
    only_where: ClassVar[OnlyWhere] = {}

    label: str = ""
    name: str = ""  # of its document object
    parts: tuple["Part", ...] = ()
    problem: Lack | None = None  # why it could not be read from the document

    @classmethod
    def kind_name(cls) -> str:
        return cls.__name__

    @classmethod
    def specs(cls) -> Iterator[tuple[str, Spec]]:
        return iter(declared_specs(cls))  # type: ignore[arg-type]

    @classmethod
    def spec(cls, name: str) -> Spec:
        return cls.__dataclass_fields__[name].metadata["spec"]

    @classmethod
    def applies(cls, name: str, values: Mapping[str, Any]) -> bool:
        """Whether a panel need offer this field. While the other is unset, it does."""
        return all(
            values.get(other) in (None, *wanted)
            for names, (other, *wanted) in cls.only_where.items()
            if name in names.split()
        )

    def value(self, name: str) -> Any:
        return getattr(self, name)

    def values(self) -> dict[str, Any]:
        """Of all its fields, by name."""
        return {name: self.value(name) for name, _spec in self.specs()}

    def entered(self, name: str) -> Any:
        """The value of a field that a calculation cannot do without."""
        if (value := self.value(name)) is None:
            raise MissingError(Lack.entry(self, name))
        return value

    def fault(self) -> Lack | None:
        """Why the item cannot be used as it is."""
        return None if self._is_sound else self._fault()

    @cached_property
    def _is_sound(self) -> bool:
        return self._fault() is None

    def _fault(self) -> Lack | None:
        if self.problem:
            return self.problem
        if self.needs_parts and not self.parts:
            return Lack.part(self)
        for name, spec in self.specs():
            if complaint := spec.complaint(self.value(name)):
                return Lack.entry(self, name, N_("{field} of “{label}” {complaint}."), complaint=complaint)
        return None


@cache
def declared_specs(kind: Any) -> list[tuple[str, Spec]]:
    return [(entry.name, entry.metadata["spec"]) for entry in fields(kind) if "spec" in entry.metadata]


KINDS: dict[str, type[Item]] = {}

Kind = TypeVar("Kind", bound=type[Item])


def kind(title: str, purpose: str, family: str = "") -> Callable[[Kind], Kind]:
    """Registers a kind under its class name, which is saved in documents."""

    def register(cls: Kind) -> Kind:
        cls.title, cls.purpose, cls.family = title, purpose, family
        KINDS[cls.__name__] = cls
        return cls

    return register
