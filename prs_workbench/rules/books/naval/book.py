"""The book, and what it lays down for the calculation."""

from prs_workbench.rules.engine.book import Book
from prs_workbench.stability.afloat import Basis

from . import DECLARATION
from .free_surface import free_surfaces
from .length import least_rule_breadth

BASIS = Basis(
    full_height_angle=70,  # 1.6.3.3
    breadth=least_rule_breadth,
    streamlined_share=1.0,
    allowance=(0.05, 0.10),  # 1.6.6.3
    ice={"polar": (0.030, 0.015), "winter": (0.015, 0.0075)},  # 1.6.12.3 to 1.6.12.5
    free_surfaces=free_surfaces,
    small_opening_angle=30,  # 1.6.8.3
    confines_flooding=True,  # 1.6.10.3
)
BOOK = Book(DECLARATION, BASIS)
