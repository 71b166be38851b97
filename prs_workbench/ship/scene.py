"""What the document holds at the ship, besides her hull and the parts that her items link."""

from dataclasses import dataclass

from prs_workbench.geometry.arrays import Floats

from .part import Part


@dataclass(frozen=True, eq=False)
class Scene:
    unmarked: tuple[Part, ...] = ()  # shown and on board, the largest first
    partly_marked: tuple[Part, ...] = ()  # thin solids that are accounted for, as an item links a face of theirs
    hidden: tuple[tuple[str, int], ...] = ()  # the label of each hidden object at the ship, and its count of solids
    off_board: tuple[str, ...] = ()  # the labels of shown objects that stand away from the ship
    hull_solids: tuple[tuple[str, Floats], ...] = ()  # the label and the box of each solid that is linked as the hull
