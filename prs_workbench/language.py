"""Translation. English text is the key; other languages are JSON catalogues in `locale/`."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

LANGUAGES = ("en", "pl")

_current: ContextVar[str] = ContextVar("language", default="en")


@cache
def catalogue(language: str) -> dict[str, str]:
    if language == "en":
        return {}
    return json.loads((Path(__file__).parent / "locale" / f"{language}.json").read_text(encoding="utf-8"))


def current_language() -> str:
    return _current.get()


def speak(language: str) -> None:
    _current.set(language)


@contextmanager
def speaking(language: str) -> Iterator[None]:
    token = _current.set(language)
    try:
        yield
    finally:
        _current.reset(token)


def _(text: str, /, **values: object) -> str:
    """`text` in the current language, with `values` put into its braces."""
    translated = catalogue(_current.get()).get(text, text)
    return translated.format(**values) if values else translated


def N_(text: str) -> str:
    """Marks text for the catalogue that is declared now and translated when it is shown."""
    return text
