"""The rule books. Each folder here is one book, and is found by being here.

A folder's `__init__` holds its `DECLARATION`, and needs no third-party package. Its `book` module holds its `BOOK`,
to which its other modules add their checks. Those are loaded when the book is first asked for.
"""

from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from types import ModuleType
from typing import TYPE_CHECKING

from prs_workbench.errors import InputError
from prs_workbench.language import _
from prs_workbench.ship.kinds.books import declare_book, declared_books

if TYPE_CHECKING:
    from prs_workbench.rules.engine.book import Book

_FOLDERS: dict[str, ModuleType] = {}
for _found in iter_modules(__path__):
    _folder = import_module(f".{_found.name}", __name__)
    _FOLDERS[_folder.DECLARATION.name] = _folder
    declare_book(_folder.DECLARATION)

BOOK_NAMES = tuple(declared_books())


@cache
def book_named(name: str) -> "Book":
    if name not in _FOLDERS:
        raise InputError(
            _("“{name}” is not a rule book of this release, which has {books}.", name=name, books=", ".join(BOOK_NAMES))
        )
    folder = _FOLDERS[name]
    for module in iter_modules(folder.__path__):
        import_module(f".{module.name}", folder.__name__)
    return import_module(".book", folder.__name__).BOOK


def books_among(names: tuple[str, ...]) -> "list[Book]":
    """Those of these books that this release has."""
    return [book_named(name) for name in names if name in BOOK_NAMES]
