"""How a kind of item is declared. Its properties, panel, command and manual page all come from this."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, fields
from enum import Enum, auto
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

from ..errors import MissingError
from ..language import _, catalogue, current_language

if TYPE_CHECKING:
    from .part import Part


OnlyWhere = dict[str, tuple[Any, ...]]


class Form(Enum):
    QUANTITY = auto()  # has a unit that FreeCAD knows: m, t or °
    NUMBER = auto()  # a bare number in the stated unit
    POINT = auto()
    CHOICE = auto()
    CHOICES = auto()
    FLAG = auto()
    TEXT = auto()
    LINES = auto()
    NUMBERS = auto()
    RECORDS = auto()  # text by key, kept by the results dock


@dataclass(frozen=True)
class Spec:
    form: Form
    label: str
    help: str
    default: Any = None
    unit: str = ""
    choices: tuple[str, ...] = ()
    least: float = -math.inf
    most: float = math.inf
    positive: bool = False
    whole: bool = False
    measured: bool = False  # measured on the model unless it is entered
    books: tuple[str, ...] = ()  # the only ones that use it

    def complaint(self, value: Any) -> str | None:
        """What is wrong with an entered value, if anything."""
        if value is None or self.form not in (Form.QUANTITY, Form.NUMBER):
            return None
        shown = f"{value:g} {self.unit}".strip()
        if self.positive and not 0 < value < math.inf:
            return _("is {value} and must be more than zero", value=shown)
        if value < self.least:
            return _("is {value} and must be {limit:g} or more", value=shown, limit=self.least)
        if value > self.most or math.isinf(value):
            return _("is {value} and must be {limit:g} or less", value=shown, limit=self.most)
        if self.whole and value != round(value):
            return _("is {value} and must be a whole number", value=shown)
        return None


def declared(form: Form, label: str, help: str, **details: Any) -> Any:
    spec = Spec(form, label, help, **details)
    return field(default_factory=lambda: spec.default, metadata={"spec": spec})


def quantity(label: str, unit: str, help: str, **details: Any) -> Any:
    return declared(Form.QUANTITY, label, help, unit=unit, **details)


def number(label: str, unit: str, help: str, **details: Any) -> Any:
    return declared(Form.NUMBER, label, help, unit=unit, **details)


def choice(label: str, choices: tuple[str, ...], help: str, **details: Any) -> Any:
    return declared(Form.CHOICE, label, help, choices=choices, **details)


def flag(label: str, help: str, default: bool = False, **details: Any) -> Any:
    return declared(Form.FLAG, label, help, default=default, **details)


def choice_word(choice: str) -> str:
    """As panels and sheets show it. Documents and scripts keep the English."""
    return catalogue(current_language()).get(f"choice: {choice}", choice)


def property_name(field_name: str) -> str:
    return field_name.title().replace("_", "")


@dataclass(frozen=True, eq=False, kw_only=True)
class Item:
    """What every kind has. An unset value is None."""

    title: ClassVar[str]
    purpose: ClassVar[str]
    family: ClassVar[str]  # its menu
    needs_parts: ClassVar[bool] = True
    joins_within: ClassVar[float] = 0.0  # m; linked objects that are this close are one part
    is_solid: ClassVar[bool] = True  # its parts are things, and not spaces or places
    asks: ClassVar[bool] = False  # it is of no use until something is entered, though it has parts
    # Fields that matter only where another has one of some values. Those that are listed twice need both.
    only_where: ClassVar[OnlyWhere] = {}

    label: str = ""
    name: str = ""  # of its document object
    parts: tuple["Part", ...] = ()
    problem: str = ""  # why it could not be read from the document

    @classmethod
    def specs(cls) -> Iterator[tuple[str, Spec]]:
        return iter(_specs(cls))  # type: ignore[arg-type]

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

    def entered(self, name: str) -> Any:
        """The value of a field that a calculation cannot do without."""
        if getattr(self, name) is None:
            raise MissingError(_("Enter {field} on “{label}”.", field=property_name(name), label=self.label))
        return getattr(self, name)

    def fault(self) -> str | None:
        """Why the item cannot be used as it is, as a sentence that names it."""
        return None if self._is_sound else self._fault()

    @cached_property
    def _is_sound(self) -> bool:
        return self._fault() is None

    def _fault(self) -> str | None:
        if self.problem:
            return self.problem
        if self.needs_parts and not self.parts:
            return _("“{label}” is linked to no part: link one, or delete the item.", label=self.label)
        for name, spec in self.specs():
            if complaint := spec.complaint(getattr(self, name)):
                return _(
                    "{field} of “{label}” {complaint}.",
                    field=property_name(name),
                    label=self.label,
                    complaint=complaint,
                )
        return None


@cache
def _specs(kind: Any) -> list[tuple[str, Spec]]:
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
