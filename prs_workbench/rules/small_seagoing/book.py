"""The book, to which each topic adds its checks."""

from ...language import N_
from ..book import Book

BOOK = Book("small-seagoing-iii", N_("Rules for Small Sea-going Ships, Part III, Hull Equipment"), N_("July 2023"))
