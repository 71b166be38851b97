"""Reads what a label names."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from prs_workbench.ship.kinds.openings import OPENINGS

from .vocabulary import PREPOSITIONS, TERMS, WALLS, Role, Term

_PREPOSITION = re.compile(rf" ({PREPOSITIONS}) ")
_TELLING = ("Window", "HatchCover", "Railing")


class _Match(NamedTuple):
    start: int
    end: int
    term: Term
    is_polish: bool


def terms_in(label: str) -> list[Term]:
    """The term that names the part itself, or one for each thing where a label lists several.

    The head noun comes last in English, and first in Polish.
    """
    things = re.split(" (?:and|i|oraz) ", _plain_words(re.sub("[&+]", " and ", label)))
    return [term for words in things if (term := _head_of(words))]


def term_in(label: str) -> Term | None:
    """One term for the whole label. It is an opening if any of the things that the label lists is one."""
    return min(terms_in(label), key=lambda term: term.kind not in OPENINGS, default=None)


def names_a_wall(label: str) -> bool:
    return bool(re.search(rf"\b({WALLS})\b", _plain_words(label)))


def stem_of(label: str) -> str:
    """A label without its numbers, which like parts share."""
    return re.sub(r"[\s_#.-]*\d+$", "", label) or label


def _plain_words(label: str) -> str:
    letters = unicodedata.normalize("NFKD", label.replace("ł", "l").replace("Ł", "L"))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(re.findall("[A-Z]+(?![a-z])|[A-Z]?[a-z]+", bare)).lower()


@lru_cache(maxsize=4096)
def _head_of(words: str) -> Term | None:
    matches = _matches_in(words)
    if preposition := _PREPOSITION.search(words):
        before = [each for each in matches if each.start < preposition.start() and each.term.role > Role.PIECE]
        matches = before or matches
    if not matches:
        return None
    role = max(each.term.role for each in matches)
    equals = [each for each in matches if each.term.role is role]
    head = (equals[0] if any(each.is_polish for each in equals) else equals[-1]).term
    # Some pieces say more than the place that they are in: the glass of a wheelhouse, the lid of a tank.
    pieces = [each.term for each in matches if each.term.role is Role.PIECE and each.term.kind in _TELLING]
    is_vague = role <= Role.PLACE or (role is Role.THING and head.kind in ("Structure", "Tank", "Anchor"))
    return pieces[0] if pieces and is_vague else head


def _matches_in(words: str) -> list[_Match]:
    found = [
        _Match(match.start(), match.end(), term, is_polish)
        for pattern, term, is_polish in _patterns()
        for match in pattern.finditer(words)
    ]
    kept: list[_Match] = []
    for match in sorted(found, key=lambda each: each.start - each.end):
        if all(match.end <= other.start or other.end <= match.start for other in kept):
            kept.append(match)
    return sorted((each for each in kept if each.term.role is not Role.NONE), key=lambda each: each.start)


@cache
def _patterns() -> list[tuple[re.Pattern[str], Term, bool]]:
    def compiled(words: str, ending: str) -> re.Pattern[str]:
        return re.compile(rf"\b({words.replace(' ', ' ?').replace('~', '[a-z]*')}){ending}\b")

    return [
        (compiled(words, ending), term, is_polish)
        for term in TERMS
        for words, ending, is_polish in ((term.english, "(e?s)?", False), (term.polish, "", True))
        if words
    ]
