"""The book, and those of its clauses that other checks only draw on."""

from ...language import N_
from ..book import Book

BOOK = Book("naval-iv", N_("Rules for Naval Ships, Part IV, Stability, Subdivision and Freeboard"), N_("July 2022"))

BOOK.partly_covered("1.1", N_("Scope: the rest of the book"))
BOOK.informative("1.3.1", N_("Definitions"))
BOOK.informative("1.6.10.2", N_("The curve of righting levers ends at the angle of flooding"))
