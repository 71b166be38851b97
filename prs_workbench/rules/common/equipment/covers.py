"""Which cover lies on which hatch."""

from dataclasses import dataclass, replace

import numpy as np

from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.boxes import touching
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_, _
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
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
    """The panels of a cover, each joined with those of its stiffeners that are linked as parts of their own."""
    meshes = [part.mesh for part in parts]
    is_bar = np.array([np.ptp(mesh.vertices[:, 2]) > 1.2 * plates.plan_width(mesh) for mesh in meshes], dtype=bool)
    borne = touching(meshes, 0.005) & is_bar
    panels = [k for k in range(len(parts)) if not is_bar[k] or not (borne[:, k] & ~is_bar).any()]
    return [
        replace(parts[k], mesh=Mesh.joined([meshes[k], *(meshes[n] for n in np.flatnonzero(borne[k]) if n != k)]))
        for k in panels
    ]


def _misfit(bounds: Floats, panel: Mesh) -> float:
    """How far the edges of a panel lie from those of a hatch with these bounds, in plan."""
    return float(np.abs(bounds - panel.bounds)[:, :2].sum())


def _stand_in_for(hatch: Fitting[Hatch]) -> Cover:
    assert hatch.linked is not None
    problem = Lack.mark(HatchCover, N_("“{label}” has no {kind}: add one."), label=hatch.linked.label)
    item = HatchCover(label=hatch.item.label, name=hatch.item.name, problem=problem)
    return Cover(hatch.ship, item, hatch.linked, hatch)


@once_per_ship
def all_covers(ship: Ship) -> list[Cover]:
    """Every cover, with the hatch under it. A hatch that has no cover is given a stand-in."""
    hatches = [hatch for hatch in ship.fittings(Hatch) if hatch.linked]
    bounds = np.array([hatch.linked.mesh.bounds for hatch in hatches if hatch.linked]).reshape(-1, 2, 3)
    low, high = bounds[:, 0] - (0.05, 0.05, 0.3), bounds[:, 1] + (0.05, 0.05, 0.5)

    def hatch_under(panel: Part) -> Fitting[Hatch] | None:
        under = np.flatnonzero(((low <= panel.mesh.middle) & (panel.mesh.middle <= high)).all(axis=1))
        # A small hatch may stand in the cover of a large one.
        return hatches[min(under, key=lambda k: _misfit(bounds[k], panel.mesh))] if len(under) else None

    covers = []
    for item in ship.all(HatchCover):
        panels = [Cover(ship, item, panel, hatch_under(panel)) for panel in _panels(item.parts)]
        covers += panels or [Cover(ship, item, None, None)]
    covered = {cover.hatch for cover in covers}
    return covers + [_stand_in_for(hatch) for hatch in hatches if hatch not in covered]


def stray_covers(ship: Ship) -> list[Cover]:
    """The covers that lie on no hatch."""
    return [cover for cover in all_covers(ship) if not cover.hatch and cover.linked]


def lack_of_hatch(cover: Cover) -> Lack:
    return Lack.mark(Hatch, N_("No {kind} lies under “{label}”: mark its coaming."), label=cover.item.label)


def is_taken_as_steel(cover: Cover, calc: Calculation) -> bool:
    """While the material is not entered, the limit is worked for steel and the finding is missing."""
    if cover.item.material is None and not cover.item.problem:
        calc.lacks(Lack.entry(cover.item, "material"))
    return cover.item.material in (*STEELS, None)


def refer_other_material(calc: Calculation) -> Finding:
    return calc.refer(_("Record the thickness that PRS agrees for this material."))
