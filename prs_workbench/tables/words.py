"""What a weight list's headers and numbers mean, in English and in Polish."""

import re
import unicodedata
from typing import NamedTuple

MASSES = {"t": 1, "kg": 1e-3, "g": 1e-6, "lb": 0.45359237e-3}
LENGTHS = {"m": 1, "cm": 1e-2, "mm": 1e-3, "ft": 0.3048, "in": 0.0254}
_SPELT = {
    "t": "tonnes?|metric tons?|tony?|tonach|te|mt|mg",
    "kg": "kgs|kilogram\\w*",
    "lb": "lbs|pounds",
    "m": "met(?:re|er)s?|metr(?:y|ach)",
    "mm": "mill?imet\\w+",
    "ft": "feet",
    "in": "inch(?:es)?",
}
_FROM = r"(?: (?:from|above|over|fwd|forward|ab|abv|od|nad|ponad|(?:ve |to )?port)\b.*)?"


def _axis(letter: str, usual: str) -> str:
    centre = "(?:c?g|cog|sc|s|pos|position|coordinate|wspolrzedna|polozenie|ramie|srodek (?:ciezkosci|masy))"
    return f"(?:{usual}|(?:{centre} ?)?{letter}(?: ?{centre})?)(?: (?:{usual}|{letter}))?{_FROM}"


# A column goes by the first of its patterns that any header meets.
_COLUMNS = {
    "name": (
        "(?:(?:item|weight|part) )?name|nazwa(?: \\w+){0,2}",
        "(?:item )?description|opis|wyszczegolnienie|label|designation",
        "items?|elementy?|pozycja|component|part|skladnik|equipment",
    ),
    "mass": (
        "total (?:mass|weight|wt)|(?:mass|weight) total|(?:masa|ciezar|waga) (?:calkowit[ay]|laczn[ay]|razem)",
        "mass|weight|wt|masa|ciezar|waga",
        "[mwp]",
    ),
    "each": (r"unit (?:mass|weight|wt)|(?:mass|weight) (?:each|per \w+)|(?:masa|ciezar|waga) (?:jedn\w*|1 szt\w*)",),
    "x": (_axis("x", "l ?c ?g|long arm"),),
    "y": (_axis("y", "t ?c ?g|trans arm"),),
    "z": (_axis("z", "v ?c ?g|kg|vert arm"),),
    "count": (
        "q ?ty|quantity|count|pcs|pieces|no off?|(?:number|no) of (?:items|units|pieces|pcs)"
        "|ilosc|liczba|il|szt|sztuk|(?:ilosc|liczba|il) szt\\w*",
    ),
}
_TOTAL = r"(?:(?:grand|sub) ?)?totals?|sum|summa|suma|razem|lacznie|ogolem|podsuma|podsumowanie|σ|∑"


def text_in(cell: object) -> str:
    return (
        "" if cell is None else " ".join(re.sub(r"[\x00-\x1f]", " ", unicodedata.normalize("NFC", str(cell))).split())
    )


def plain(text: object) -> str:
    """In lower case, with no accents and no marks."""
    letters = unicodedata.normalize("NFKD", str(text or "").lower().replace("ł", "l"))
    return " ".join(re.findall(r"[^\W_]+|[%∑]", "".join(each for each in letters if not unicodedata.combining(each))))


def unit_named(text: str) -> str:
    """The text itself, if it is none that is known."""
    text = plain(text).removeprefix("in ").removeprefix("w ")
    return next((unit for unit, spelt in _SPELT.items() if re.fullmatch(spelt, text)), text)


class Header(NamedTuple):
    column: str
    rank: int
    unit: str  # empty if it gives none


def _column(words: str, unit: str) -> Header | None:
    found = (
        Header(column, rank, unit)
        for column, patterns in _COLUMNS.items()
        for rank, pattern in enumerate(patterns)
        if re.fullmatch(pattern, words)
    )
    return next(found, None)


def header_of(cell: object) -> Header | None:
    text = str(cell or "").lower()
    notes = re.findall(r"[({\[]([^])}]*)", text)
    notes = [unit for each in notes for unit in (units_in(each) if _is_alias(each) else [each])]
    text = re.sub(r"\b([ltv])\.c\.g\.?", r"\1cg ", text)  # Or its g would be a unit.
    words = plain(re.sub(r"[({\[][^])}]*.?", " ", text)).split()
    units = [unit_named(each) for each in notes]
    for start in range(1, len(words)):
        for end in (start + 2, start + 1):
            is_last = end >= len(words) or re.fullmatch(_FROM, " " + " ".join(words[end:]))
            if is_last and (unit := unit_named(" ".join(words[start:end]))) in (*MASSES, *LENGTHS, "kn", "n", "tons"):
                units, words = [*units, unit], words[:start] + words[end:]
    # Two units, or a remark in brackets, are no unit that is known.
    return _column(" ".join(words), ", ".join(dict.fromkeys(_bare(each) for each in units)))


def units_in(text: object) -> list[str]:
    return [
        unit
        for word in plain(text).split()
        if word not in ("in", "t") and (unit := unit_named(word)) in MASSES | LENGTHS
    ]


def _is_alias(note: str) -> bool:
    return bool(re.fullmatch(f"[xyz]|[ltv]cg|{_FROM}", plain(note)) or re.fullmatch(_FROM, f" {plain(note)}"))


def _bare(unit: str) -> str:
    """Without where it is measured from."""
    return unit_named(re.sub(f"{_FROM}$", "", unit))


def names_total(text: object) -> bool:
    return bool(
        re.fullmatch(f"(?:(?:{_TOTAL})(?: (?:mass|weight|masa|mas|calkowita))?|masa (?:calkowita|laczna))", plain(text))
    )


def starts_as_total(text: object) -> bool:
    return bool(re.match(rf"(?:{_TOTAL})(?: |$)", plain(text)))


def names_whole_ship(text: object) -> bool:
    return bool(re.search("light ?(?:ship|weight)|displacement|pust[yae]|wypornosc", plain(text)))


def speaks_of_mass(text: object) -> bool:
    words = plain(text)
    return bool(re.search(r"\b(?:mass|weight|masa|ciezar|waga)\b", words)) and not re.search(
        "mom|name|group|grupa", words
    )


def mentions_total(text: object) -> bool:
    return bool(re.search(rf"(?:^| )(?:{_TOTAL}|calkowit\w|laczn\w)(?: |$)", plain(text)))


class Typed(NamedTuple):
    """A number as it is written."""

    digits: str  # with its sign, and its points and commas
    unit: str

    @property
    def is_unclear(self) -> bool:
        """As 1,234 is."""
        return bool(re.fullmatch(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", self.digits))

    @property
    def mark(self) -> str:
        """The last, which is the decimal one unless it is there more than once."""
        marks = re.findall("[.,]", self.digits)
        return marks[-1] if marks and marks.count(marks[-1]) == 1 else ""

    @property
    def grouping(self) -> set[str]:
        """The marks that part its thousands for certain."""
        return set(re.findall("[.,]", self.digits)) - {self.mark}

    @property
    def value(self) -> float:
        return float(
            "".join("." if each == self.mark else each for each in self.digits if each not in ".," or each == self.mark)
        )

    @property
    def step(self) -> float:
        """Of its last decimal."""
        return 10.0 ** -len(self.digits.partition(self.mark)[2]) if self.mark else 1.0


def typed(text: str) -> Typed | None:
    text = re.sub("[−–]", "-", unicodedata.normalize("NFKC", text).strip().removeprefix("'"))
    text = re.sub(r"(?<=\d)[ '’](?=\d{3}(?!\d))|(?<=^[+-]) ", "", text)
    text = re.sub(r"^\((\d[\d.,]*)\)$|^(\d[\d.,]*)-$", r"-\1\2", text)  # As accountants write less than zero.
    grouped = r"[1-9]\d{0,2}(?:(?:,\d{3})+(?:\.\d*)?|(?:\.\d{3})+(?:,\d*)?)"
    found = re.fullmatch(
        rf"([+-]?(?:{grouped}|(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d{{1,2}})?)) ?([^\W\d]*)", text, re.ASCII
    )
    return Typed(found[1], unit_named(found[2])) if found else None
