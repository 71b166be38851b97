"""Finds the field or the item that a finding asks for. Its advice names those alike in every language."""

import re
from itertools import product
from typing import NamedTuple

from ..language import N_, _
from ..ship.declaration import KINDS, property_name
from ..ship.ship import Ship
from .findings import Finding, Verdict

COMMANDS = {
    "StandardConditions": N_("Standard conditions"),
    "SplitHull": N_("Split hull"),
    "DivideHull": N_("Divide into panels"),
}


class Want(NamedTuple):
    kind: str
    item: str = ""  # the name of its document object; empty for one that is yet to be added
    field: str = ""  # the property's name
    value: str = ""  # of that field, for an item to be added
    command: str = ""  # to be run instead


def wanted(ship: Ship, finding: Finding) -> Want | None:
    if finding.verdict not in (Verdict.MISSING, Verdict.REFER):
        return None
    if command := next((name for name, title in COMMANDS.items() if _(title) in finding.advice), None):
        return Want("Vessel", command=command)
    everything = [ship.vessel, *ship.items]
    named = [item for item in everything if re.search(f"[“„]{re.escape(item.label)}”", finding.advice)]
    named.sort(key=lambda item: finding.advice.index(f"{item.label}”"))
    own = [item for item in everything if item.name == finding.item]
    text = re.sub("[“„].*?”", "", finding.advice)
    words = re.findall(r"[A-Z]\w+", text)
    for field, item in product(words, (*named, *own, ship.vessel)):
        if field in {property_name(name) for name, _spec in item.specs()} and not _is_kind(field, text):
            return Want(type(item).__name__, item.name, field)
    if finding.verdict is Verdict.REFER:
        return None
    kinds = (each for word in words for each in (word, word.removesuffix("s")) if each in KINDS and each != "Vessel")
    if kind := next(kinds, None):
        given = re.findall(rf"{kind} \((.*?)\)", text)
        choices = [
            (property_name(name), each) for name, spec in KINDS[kind].specs() for each in given if each in spec.choices
        ]
        return Want(kind, "", *(choices[0] if choices else ()))
    return next((Want(type(item).__name__, item.name) for item in (*named, *own) if item is not ship.vessel), None)


def _is_kind(word: str, text: str) -> bool:
    """A few names are both a kind's and a field's."""
    return word in KINDS and bool(re.search(rf"{word}(?: \(.*?\))?:", text))
