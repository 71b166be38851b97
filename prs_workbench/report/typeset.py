"""A formula as HTML, with its indices, powers and roots."""

import re
from html import escape

_TOKENS = re.compile(r"[^\W\d²³⁴⁶][^\W²³⁴⁶]*|\d+(?:\.\d+)?|.", re.S)
_POWERS = {"²": "2", "³": "3", "⁴": "4", "⁶": "6"}


def _symbol(name: str) -> str:
    """GM and Lw are both symbols, but only the second has an index."""
    letter, _mark, index = name.partition("_")
    if not index and len(name) > 1 and not (name.isalpha() and name.isupper()):
        letter, index = re.findall(r"([A-ZΔ]{2,}|.)(.*)", name)[0]
    return f"<i>{escape(letter)}</i>" + (f"<sub>{escape(index.replace('_', ','))}</sub>" if index else "")


def typeset(formula: str, symbols: frozenset[str]) -> str:
    tokens = _TOKENS.findall(formula)[::-1]

    def operand() -> str:
        """The next number or symbol, or all within the next brackets."""
        if not tokens or tokens[-1] != "(":
            return term() if tokens else ""
        tokens.pop()
        return enclosed()

    def enclosed() -> str:
        parts = []
        while tokens and tokens[-1] != ")":
            parts.append(term())
        del tokens[-1:]
        return "".join(parts)

    def term() -> str:
        token = tokens.pop()
        if token in "√∛":
            # Qt would draw the line through an index.
            under = (term() if tokens else "").replace("<sub>", '<sub style="text-decoration: none">')
            return f'{token}<span style="text-decoration: overline">{under}</span>'
        if token == "^":
            return f"<sup>{operand()}</sup>"
        if token == "(":
            return f"({enclosed()})"
        if token in _POWERS:
            return f"<sup>{_POWERS[token]}</sup>"
        return _symbol(token) if token in symbols or (len(token) == 1 and token.isalpha()) else escape(token)

    parts = []
    while tokens:
        parts.append(term())
    return "".join(parts)
