"""The book, to which each topic adds its checks."""

from prs_workbench.rules.engine.book import Book

from . import DECLARATION

BOOK = Book(DECLARATION)
