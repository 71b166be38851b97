"""One of the designer's parts, as the calculations see it."""

from dataclasses import dataclass, field

from prs_workbench.geometry.mesh import Mesh


@dataclass(frozen=True, eq=False)
class Part:
    label: str
    mesh: Mesh  # in the ship's axes
    source: tuple[str, str] = ("", "")  # the top object's name and the path from it, as FreeCAD selects it
    piece: int = 0  # from 1 where one object stands in several places
    # The solids, shells and loose faces that it consists of, by their numbers in its object. Empty if it spans objects.
    bodies: dict[int, Mesh] = field(default_factory=dict, repr=False)
