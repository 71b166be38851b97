"""From what the designer types to what is stored. Panels, tables and the property editor all go this way."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import FreeCAD

from prs_workbench.errors import InputError
from prs_workbench.host import objects, properties
from prs_workbench.host.typed_numbers import SPACED_THOUSANDS, may_be_two_numbers
from prs_workbench.language import N_, _, current_language
from prs_workbench.ship.kinds.declaration import KINDS, Item
from prs_workbench.ship.kinds.fields import Form, Spec

from .qt import QtCore

NUMERIC_FORMS = (Form.QUANTITY, Form.NUMBER, Form.POINT, Form.NUMBERS)
_USUAL = 20  # of a declared unit; FreeCAD chooses its own by the size


class ShownUnit(NamedTuple):
    """An editor keeps the one that it was made with, so that it reads a number as it shows it."""

    name: str
    factor: float = 1.0  # how many of it make the declared unit

    @classmethod
    def of(cls, spec: Spec) -> "ShownUnit":
        """The unit that FreeCAD's settings choose for such sizes."""
        if spec.form not in (Form.QUANTITY, Form.POINT):
            return cls(spec.unit)
        usual = FreeCAD.Units.Quantity(f"{_USUAL} {spec.unit or 'm'}")
        name = usual.getUserPreferred()[2].strip()
        unit = {'"': "in", "'": "ft", "yd": "ft"}.get(name, name)
        try:
            return cls(unit, float(usual.getValueAs(unit)) / _USUAL)
        except Exception:  # Feet with inches, or the like.
            return cls(spec.unit or "m")

    def added_to(self, text: str) -> str | None:
        """A bare number is in this unit, and not in FreeCAD's millimetres or kilograms."""
        text = text.strip()
        if not text or re.search(r"[a-df-zA-DF-Z°º%\"'µ′″]", text):
            return text or None
        return f"({text}) {self.name}" if re.search(r"\d ?\+", text) else f"{text} {self.name}"

    def text(self, value: float | None) -> str:
        return "" if value is None else f"{value * self.factor:.10g} {self.name}".strip()

    def after(self, words: str) -> str:
        return f"{words}, {self.name}" if self.name else words


def unset_word(spec: Spec) -> str:
    return _("from the model") if spec.measured else _("not entered")


def accepted(kind: type[Item], typed: Mapping[str, Any]) -> dict[str, Any]:
    """What to assign for these values, by property. One that is unclear or out of range is refused."""
    specs = objects.specs_of(kind)
    assignments = objects.converted(kind, typed)
    for name in typed.keys() & specs.keys():
        if specs[name].form in NUMERIC_FORMS:
            for text in typed[name] if isinstance(typed[name], list) else [typed[name]]:
                _require_one_meaning(specs[name], text if isinstance(text, str) else "")
        properties.require_in_range(specs[name], assignments[name])
    return assignments


def _require_one_meaning(spec: Spec, text: str) -> None:
    _require_clear_decimals(spec, text)
    if spec.form is Form.NUMBERS:
        spaced = re.sub(r"[^\S\t\n]", " ", text)
        if found := SPACED_THOUSANDS.search(spaced) or re.search(r"\d+ \d+/\d+", spaced):
            wording = N_(
                "{field}: “{number}” can be one number or several. Put semicolons between numbers, and no spaces."
            )
            raise InputError(_(wording, field=_(spec.label), number=found[0]))
    for number in re.split(r"[;\s]", text) if spec.form is Form.NUMBERS else [text]:
        if may_be_two_numbers(number):
            raise InputError(
                _("{field}: type one plain number in place of “{text}”.", field=_(spec.label), text=number)
            )


def _require_clear_decimals(spec: Spec, text: str) -> None:
    """FreeCAD takes both a comma and a point for decimals, though one may be the designer's mark of thousands."""
    locale = QtCore.QLocale()
    decimal_mark = "," if current_language() == "pl" else locale.decimalPoint()
    thousands_mark = "," if decimal_mark != "," else "." if locale.groupSeparator() == "." else None
    if thousands_mark and (
        found := re.search(rf"(?<![\d.,])([1-9]\d{{0,2}})[{thousands_mark}](\d{{3}})(?![\d.,])", text)
    ):
        raise InputError(
            _(
                "{field}: “{number}” can be read in two ways. Type {whole} or {decimal}.",
                field=_(spec.label),
                number=found[0],
                whole=found[1] + found[2],
                decimal=found[1] + decimal_mark + found[2],
            )
        )


def driven_paths(obj: Any) -> set[str]:
    """The properties that expressions set, and the coordinates, as in "Centre.x"."""
    return {path.lstrip(".") for path, _expression in obj.ExpressionEngine}


class PropertyCell(NamedTuple):
    """What one cell shows and sets: a property, or one coordinate of a point."""

    name: str  # of the property
    spec: Spec
    unit: ShownUnit
    axis: int | None = None

    @classmethod
    def of(cls, name: str, spec: Spec, axis: int | None = None) -> "PropertyCell":
        return cls(name, spec, ShownUnit.of(spec), axis)

    @property
    def path(self) -> str:
        return self.name if self.axis is None else f"{self.name}.{'xyz'[self.axis]}"

    @property
    def is_whole_point(self) -> bool:
        return self.spec.form is Form.POINT and self.axis is None

    def coordinates(self) -> list["PropertyCell"]:
        return [self._replace(axis=axis) for axis in range(3)]

    def is_driven(self, obj: Any) -> bool:
        paths = [each.path for each in self.coordinates()] if self.is_whole_point else [self.path]
        return bool(driven_paths(obj) & {self.name, *paths})

    def read(self, obj: Any) -> Any:
        """In the declared unit. Each coordinate is read as it is typed, before the others are."""
        if self.axis is None:
            return properties.read(obj, self.name, self.spec)
        coordinate = getattr(obj, self.name)[self.axis] / 1000
        return coordinate if math.isfinite(coordinate) else None

    def enter_text(self, objs: Sequence[Any], text: str) -> None:
        """As in FreeCAD's own boxes, a number that starts with "=" is an expression."""
        if self.spec.form in (Form.QUANTITY, Form.NUMBER, Form.POINT) and text.lstrip().startswith("="):
            self._bind(objs, text.lstrip()[1:])
        else:
            self.enter(objs, [self._value(obj, text) for obj in objs])

    def enter(self, objs: Sequence[Any], values: Sequence[Any]) -> None:
        """A value for each object, as `prs.add` takes it. All are stored in one step of Undo, or none."""
        assignments = [accepted(KINDS[obj.PrsKind], {self.name: each}) for obj, each in zip(objs, values, strict=True)]
        with objects.undoable(objs[0].Document, _("Edit {label}", label=objs[0].Label)):
            for obj, own in zip(objs, assignments, strict=True):
                objects.assign(obj, own)

    def _value(self, obj: Any, text: str) -> Any:
        if self.spec.form in (Form.LINES, Form.TEXT, Form.NUMBERS):
            return text.split(";") if self.spec.form is Form.LINES else text
        if self.is_whole_point:
            return [self.unit.added_to(each) or math.nan for each in text.split(";")] if text.strip() else None
        typed = self.unit.added_to(text)
        if self.axis is None:
            return typed
        # The other two stay as they are, even unset: the check then asks for them.
        return [typed or math.nan if axis == self.axis else old for axis, old in enumerate(getattr(obj, self.name))]

    def _bind(self, objs: Sequence[Any], expression: str) -> None:
        _require_clear_decimals(self.spec, expression)
        with objects.undoable(objs[0].Document, _("Edit {label}", label=objs[0].Label)):
            for obj in objs:
                try:
                    properties.require_fitting_result(self.spec, obj.evalExpression(expression))
                    obj.setExpression(self.path, expression)
                except Exception as error:  # FreeCAD's parser has no error class of its own.
                    cause = error.args[0].get("sErrMsg", "") if isinstance(error.args[0], dict) else str(error)
                    raise InputError(
                        _(
                            "{field} cannot be set by “{expression}”: {cause}",
                            field=_(self.spec.label),
                            expression=expression,
                            cause=cause,
                        )
                    ) from None
                obj.Document.recompute()
