"""The turn between the model's axes and the ship's."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from prs_workbench.geometry.arrays import Floats


def direction(name: str) -> Floats:
    """The unit vector of a name such as "-X"."""
    return np.eye(3)["XYZ".index(name[1])] * (-1 if name[0] == "-" else 1)


@dataclass(frozen=True)
class Frame:
    """The ship's axes are the model's, turned about the same origin so that x is forward and z up."""

    bow: str = "+X"
    up: str = "+Z"

    @cached_property
    def matrix(self) -> Floats:
        bow, up = direction(self.bow), direction(self.up)
        return np.array([bow, np.cross(up, bow), up])

    @property
    def signs(self) -> Floats:
        """What turns a ship's coordinate into the model's coordinate along the same line, and back."""
        return self.matrix.sum(axis=1)

    def axis_name(self, axis: int) -> str:
        """The model's name for one of the ship's axes."""
        return "xyz"[int(np.argmax(np.abs(self.matrix[axis])))]

    def place_name(self, point: Floats) -> str:
        return "({:.3f}, {:.3f}, {:.3f}) m".format(*(np.round(self.to_model(point), 3) + 0.0))

    def to_ship(self, points: Any) -> Floats:
        return np.asarray(points, dtype=float) @ self.matrix.T

    def to_model(self, points: Any) -> Floats:
        return np.asarray(points, dtype=float) @ self.matrix
