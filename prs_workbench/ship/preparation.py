"""From the designer's surface to a hull that is ready for calculation."""

from dataclasses import dataclass

from ..errors import InputError
from ..geometry.mesh import Mesh
from ..language import _
from .hull import Hull
from .kinds import Vessel


@dataclass(frozen=True)
class HullOptions:
    baseline: float | None = None

    @classmethod
    def of(cls, vessel: Vessel) -> "HullOptions":
        return cls(vessel.baseline)


def prepare_hull(label: str, surface: Mesh, options: HullOptions) -> Hull:
    mesh = surface.welded(surface.size * 1e-8)
    if not len(mesh) or len(mesh.rim) or abs(mesh.volume) < 1e-9 * mesh.size**3:
        raise InputError(_("“{label}” encloses no volume.", label=label))
    return Hull(label, mesh if mesh.volume > 0 else mesh.flipped(), entered_baseline=options.baseline)
