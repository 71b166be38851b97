"""Reads a number with its unit, as people type and paste it. FreeCAD's parser misreads some such forms."""

import re
from typing import Any

import FreeCAD

_SIGNS = str.maketrans(
    {"²": "^2", "³": "^3", "⁴": "^4", "−": "-", "–": "-", "·": "*", "μ": "µ", "º": "°", "′": "'", "″": '"'}
)
# FreeCAD's parser stops at any other sign without a word, and gives the number that it has read so far.
_READABLE = re.compile(r"[ -~µ°]*")
SPACED_THOUSANDS = re.compile(r"(?<![\d.,])\d{1,3}( \d{3})+(?![\d/])")
_FIGURE = r"\d+(?:[.,]\d+)?"
_FRACTION = re.compile(r"(?<![\d.,/*])(\d+)[ -](\d+/\d+)")
_FEET_AND_INCHES = re.compile(rf"(-?)({_FIGURE}) ?(?:'|ft) ?-? ?([\d(][\d.,+/()]*) ?(?:\"|in)")
_DEGREES_AND_MINUTES = re.compile(rf"(-?)({_FIGURE}) ?° ?({_FIGURE}) ?'(?: ?({_FIGURE}) ?\")?")


def _in_freecads_form(typed: str) -> str:
    if re.search(r"[\t\r\n]", typed.strip()):  # Several cells of a spreadsheet.
        raise ValueError(typed)
    text = " ".join(typed.translate(_SIGNS).split())
    has_swiss_thousands = re.search(r"\d'\d{3}", text)  # They would be read as feet.
    if not _READABLE.fullmatch(text) or not re.search(r"\d", text) or has_swiss_thousands:
        raise ValueError(typed)
    text = re.sub("^- ", "-", text.removeprefix("+"))
    text = SPACED_THOUSANDS.sub(lambda found: found[0].replace(" ", ""), text)
    text = _FRACTION.sub(r"(\1+\2)", text)
    text = re.sub(r"(?<=m)([234])$", r"^\1", text)
    text = re.sub(r"(?<=[\d ])(t|kg|k?N) ?m$", r"\1*m", text)
    text = re.sub(r"\b(knots?|kts?)$", "*1852 m/h", text)
    if found := _FEET_AND_INCHES.fullmatch(text):
        return "{}(12*{}+{}) in".format(*found.groups())
    if found := _DEGREES_AND_MINUTES.fullmatch(text):
        return "{}({}+{}/60+{}/3600) deg".format(*found.groups("0"))
    if text.startswith("-"):  # In “-1 m 50 cm” the sign is that of both parts.
        return re.sub(r"(?<=[a-df-z'\"]) (?=\d)", " -", text)
    return text


def may_be_two_numbers(typed: str) -> bool:
    """Such as “10-12”, “35/30” or “11+300 kg”, which FreeCAD would work out as one. Inches may have fractions."""
    try:
        text = _in_freecads_form(typed.strip().lstrip("-−–"))
    except ValueError:
        return False
    is_range = re.search(r"[\da-df-z] ?- ?\d", text)
    is_sum = re.search(r"\d ?\+ ?\d", re.sub(r"\(.*\)", "", text))
    is_pair = re.search(r"\d ?/ ?\d", typed) and not re.search(r'(in|"|″)$', typed.strip())
    return bool(is_range or is_sum or is_pair)


def _is_parsed(text: str, one: Any) -> bool:
    """Making a Quantity of “1 kg 2 m” throws past Python and crashes FreeCAD. `getValueAs` parses it under guard."""
    for reference in (one, FreeCAD.Units.Quantity(1.0)):
        try:
            reference.getValueAs(text)
        except Exception:  # The parser's errors have no Python class of their own in every FreeCAD.
            continue
        return True
    return False


def number_in(value: Any, unit: str) -> float:
    """How many of `unit`, such as "1 mm", a text or a Quantity holds. A bare number is in that unit."""
    one = FreeCAD.Units.Quantity(unit)
    if isinstance(value, str):
        text = _in_freecads_form(value)
        if not _is_parsed(text, one):
            raise ValueError(value)
        value = FreeCAD.Units.Quantity(text)
    if not isinstance(value, FreeCAD.Units.Quantity):
        return float(value)
    if value.Unit == FreeCAD.Units.Unit():
        return value.Value
    if value.Unit != one.Unit:
        raise ValueError(value)
    return value.Value / one.Value
