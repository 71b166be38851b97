"""A hull that is ready for calculation."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..geometry.arrays import Floats
from ..geometry.body import Body
from ..geometry.mesh import Mesh
from ..geometry.sections import X, Z, section, span
from ..geometry.silhouette import Region, silhouette
from .deck_line import DeckLine, deck_faces
from .frame import Frame


@dataclass(frozen=True, eq=False)
class Hull:
    label: str
    mesh: Mesh  # closed, in the ship's axes
    frame: Frame = field(default_factory=Frame)
    entered_baseline: float | None = None
    repairs: tuple[str, ...] = ()
    volume_error: float | None = None  # of the mesh against the CAD shape that it came from, as a share

    @cached_property
    def body(self) -> Body:
        return Body(self.mesh)

    @property
    def midship(self) -> float:
        """The middle of the overall length. Rule books place their own."""
        return float(self.mesh.middle[0])

    @property
    def centreline(self) -> float:
        return float(self.mesh.middle[1])

    @cached_property
    def midship_section(self) -> Floats:
        return section(self.mesh, X, self.midship)

    @property
    def keel(self) -> float:
        heights = span(self.midship_section, Z)
        return heights[0] if heights else float(self.mesh.bounds[0, 2])

    @property
    def baseline(self) -> float:
        return self.keel if self.entered_baseline is None else self.entered_baseline

    @property
    def keel_point(self) -> Floats:
        """K: on the centreline and the baseline, amidships."""
        return np.array([self.midship, self.centreline, self.baseline])

    @cached_property
    def deck(self) -> Mesh:
        """The decks that the hull itself has. The top of a bulb or a keel is too low to be one."""
        heights = span(self.midship_section, Z) or tuple(self.mesh.bounds[:, 2])
        return deck_faces(self.mesh, lowest=float(np.interp(0.3, (0, 1), heights)), breadth=self.mesh.extents[1])

    @cached_property
    def deck_line(self) -> DeckLine | None:
        return DeckLine.of(self.deck)

    @cached_property
    def profile(self) -> Region:
        return silhouette([self.mesh])

    def waterline_ends(self, level: float) -> tuple[float, float] | None:
        """The x of the after and the forward end of the waterline at z = `level`."""
        return span(section(self.mesh, Z, level), X)
