"""Which cover lies on which hatch."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.boxes import touching
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_, _
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.ship.kinds.closures import Hatch
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.materials import STEELS
from prs_workbench.ship.kinds.outfit import HatchCover
from prs_workbench.ship.measuring import plates
from prs_workbench.ship.part import Part
from prs_workbench.ship.ship import Fitting, Ship, once_per_ship


@dataclass(frozen=True, eq=False)
class Cover(Fitting[HatchCover]):
    hatch: Fitting[Hatch] | None


def _panels(parts: tuple[Part, ...]) -> list[Part]:
    """Each with the stiffeners that are linked as parts of their own."""
    meshes = [part.mesh for part in parts]
    is_bar = np.array([np.ptp(mesh.vertices[:, 2]) > 1.2 * plates.plan_width(mesh) for mesh in meshes], dtype=bool)
    borne = touching(meshes, 0.005) & is_bar
    panels = [k for k in range(len(parts)) if not is_bar[k] or not (borne[:, k] & ~is_bar).any()]
    return [
        replace(parts[k], mesh=Mesh.joined([meshes[k], *(meshes[n] for n in np.flatnonzero(borne[k]) if n != k)]))
        for k in panels
    ]


@once_per_ship
def all_covers(ship: Ship) -> list[Cover]:
    """Each with the hatch under it. A hatch with none has a stand-in."""
    hatches = [hatch for hatch in ship.fittings(Hatch) if hatch.linked]
    low, high = (
        np.array([hatch.linked.mesh.bounds for hatch in hatches if hatch.linked]).reshape(-1, 2, 3).transpose(1, 0, 2)
    )
    covers = []
    for cover in (
        Fitting(ship, item, part) for item in ship.all(HatchCover) for part in [*_panels(item.parts)] or (None,)
    ):
        middle = cover.linked.mesh.middle if cover.linked else np.full(3, np.inf)
        near = np.flatnonzero(
            ((low - (0.05, 0.05, 0.3) <= middle) & (middle <= high + np.array([0.05, 0.05, 0.5]))).all(axis=1)
        )
        covers.append(Cover(ship, cover.item, cover.linked, hatches[near[0]] if len(near) else None))
    covered = {cover.hatch for cover in covers}
    for hatch in (hatch for hatch in hatches if hatch not in covered):
        assert hatch.linked is not None
        problem = Lack.mark(HatchCover, N_("“{label}” has no {kind}: add one."), label=hatch.linked.label)
        covers.append(
            Cover(ship, HatchCover(label=hatch.item.label, name=hatch.item.name, problem=problem), hatch.linked, hatch)
        )
    return covers


def stray(cover: Cover, calc: Calculation) -> Finding:
    raise MissingError(_("No Hatch lies under “{label}”: mark its coaming.", label=cover.item.label))


def of_steel(cover: Cover, calc: Calculation, judge: Callable[[], Finding]) -> Finding:
    if cover.item.material is None and not cover.item.problem:
        calc.lacks(Lack.entry(cover.item, "material"))
    if cover.item.material in (*STEELS, None):
        return judge()
    return calc.conclude(Verdict.REFER, advice=_("Record the thickness that PRS agrees for this material."))
