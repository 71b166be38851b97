"""The book, and those of its clauses that other checks only draw on."""

from ...language import N_
from ..book import Book

BOOK = Book("small-seagoing-iii", N_("Rules for Small Sea-going Ships, Part III, Hull Equipment"), N_("July 2023"))

BOOK.partly_covered("1.1", N_("Scope: the rest of the book"))
BOOK.informative("1.2.2", N_("Decks"))
BOOK.informative("1.2.11", N_("Positions 1 and 2, worked out for each opening"))
BOOK.informative("7.1.5", N_("Sills are measured from the deck under the door"))
