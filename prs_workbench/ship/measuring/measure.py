"""What a gauge or a probe gives, and how it says that it cannot.

A gauge looks at one part, for a size of that part itself, such as a plate's thickness. A probe looks at the ship.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any, NamedTuple, TypeVar

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_, _
from prs_workbench.ship.ship import Fitting

Result = TypeVar("Result")

NO_THICKNESS = N_("it is not a closed solid")
SOLID = N_("it is drawn solid")
UNCLEAR = N_("its shape does not show it")
_KEPT_SHAPES = 20_000


class Measure(NamedTuple):
    value: float
    line: Floats | None = None  # the ends of what was measured
    slack: float = 0.0  # by how much the real thing may be smaller or, if it is negative, larger

    @classmethod
    def between(cls, ends: Floats) -> "Measure":
        return cls(float(np.linalg.norm(ends[1] - ends[0])), ends)


@dataclass(frozen=True)
class Probe:
    """Marks a function that measures a fitting where it stands, with all that is around it."""

    measure: Callable[[Fitting[Any]], Measure]

    def __call__(self, fitting: Fitting[Any]) -> Measure:
        return self.measure(fitting)


class UnmeasuredError(MissingError):
    """Its argument is the cause, in English, as the end of a sentence."""

    def __str__(self) -> str:
        return _(self.args[0])


def by_shape(gauge: Callable[[Mesh], Result]) -> Callable[[Mesh], Result]:
    """Keeps the results of a gauge that needs nothing but the mesh, from one check to the next."""
    known: dict[bytes, Any] = {}

    @wraps(gauge)
    def remembering(mesh: Mesh) -> Result:
        if (result := known.get(mesh.fingerprint)) is None:
            if len(known) > _KEPT_SHAPES:
                known.clear()
            try:
                result = gauge(mesh)
            except UnmeasuredError as error:
                result = UnmeasuredError(*error.args)
            known[mesh.fingerprint] = result
        if isinstance(result, UnmeasuredError):
            raise UnmeasuredError(*result.args)
        return result

    return remembering


def require_solid(mesh: Mesh) -> None:
    if len(mesh.rim):
        raise UnmeasuredError(NO_THICKNESS)
