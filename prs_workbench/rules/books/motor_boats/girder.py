"""8 and 17: the hull as a girder, from her midship section."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.arrays import norm
from prs_workbench.geometry.sections import X, crossed_by_plane
from prs_workbench.geometry.shapes import View, upright_axes
from prs_workbench.language import N_, _
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of, only_if, the_ship
from prs_workbench.ship.framing.layups import needed_layup
from prs_workbench.ship.framing.plating import Bay, Panel, plating_of
from prs_workbench.ship.kinds.scantlings import Backbone, Plate, Scantling, Stiffener
from prs_workbench.ship.ship import Fitting, Ship
from prs_workbench.stability.hydrostatics import hydrostatics

from .backbone import hull_skins
from .book import BOOK, governing
from .laminates import is_of_laminate, laminate_of
from .loads import SHELL
from .members import runs, section_of
from .panels import plate_thickness
from .particulars import is_multihull, midship_section, particulars, waterline_length
from .sandwich import sandwiches
from .strengths import elasticity


class _Strip(NamedTuple):
    """In metres, as the base material."""

    area: float
    level: float
    inertia: float = 0.0


def _effective(bay: Bay) -> float:
    """Its thickness in mm, times k."""
    plate = bay.item
    if plate.material == "laminate":
        needed_layup(plate)
        skins = [laminate_of(bay.ship, plate, field) for field in ("plies", "inner_plies")]
        return sum(skin.thickness * skin.modulus for skin in skins)
    share = 1.0
    if plate.entered("material") == "wood":
        plate.entered("elasticity")
        share = {"moulded": 0.25, "plywood": plate.grain_share, "plywood and strips": plate.grain_share}.get(
            plate.entered("construction"), 0.25 if plate.diagonal else 1
        )
    return plate_thickness(bay, Calculation({}, {})) * share * elasticity(plate)


def _plating(ship: Ship, x: float) -> Iterator[_Strip]:
    """Of the hull alone. Where two plates lie on one panel, the weaker counts."""
    found, bare = plating_of(ship)

    def is_cut(panel: Panel) -> bool:
        return (
            panel.owner is None
            and panel.region in (*SHELL, "deck")
            and panel.mesh.bounds[0, 0] < x < panel.mesh.bounds[1, 0]
        )

    if any(map(is_cut, bare)):
        raise MissingError(_("Give all her plating amidships a Plate."))
    stiffness: dict[Panel, float] = {}
    for bay in (bay for bay in found if is_cut(bay.panel)):
        stiffness[bay.panel] = min(_effective(bay), stiffness.get(bay.panel, np.inf))
    for panel, own in stiffness.items():
        for start, end in crossed_by_plane(panel.mesh.triangles, panel.mesh.triangles[:, :, 0] - x)[1]:
            area = float(norm(end - start)) * own / 1000
            yield _Strip(area, (start[2] + end[2]) / 2, area * (end[2] - start[2]) ** 2 / 12)


def _modulus_of(ship: Ship, item: Scantling) -> float:
    if item.material == "laminate":
        return laminate_of(ship, item).modulus
    return item.entered("elasticity") if item.entered("material") == "wood" else elasticity(item)


def _longitudinals(ship: Ship, x: float) -> Iterator[_Strip]:
    """With those of wood that are drawn off the plating, and a drawn keel."""
    for run in runs(ship):
        is_cut = run.span.path[:, 0].min() < x <= run.span.path[:, 0].max()
        if (
            is_cut
            and run.sheet.owner is None
            and not run.span.is_transverse
            and run.zone != "tank"
            and run.item.use in ("ordinary", "girder")
        ):
            order, own = np.argsort(run.span.path[:, 0]), section_of(run).region
            level = float(np.interp(x, *run.span.path[order, ::2].T)) - run.span.normals[1, 2] * own.centroid.y
            yield _Strip(own.area * _modulus_of(ship, run.item), level)
    timbers: list[Fitting[Any]] = [
        *fittings_of(Stiffener, lambda item: item.use in ("bilge stringer", "beam shelf"))(ship),
        *ship.fittings(Backbone),
    ]
    for timber in timbers:
        if (
            timber.linked
            and timber.item.material != "laminate"
            and (cut := View(upright_axes(X), x).cut(timber.linked.mesh)).area
        ):
            yield _Strip(cut.area * _modulus_of(ship, timber.item), cut.centroid.y)


def _girder(factor: int, base: int) -> Check[Ship]:
    def check(ship: Ship, calc: Calculation) -> Finding:
        boat = particulars(ship)
        volume = hydrostatics(ship.hull, ship.vessel.entered("design_draught"), ship.vessel.water_density).volume
        draught = ship.design_waterline - midship_section(ship)[:, :, 2].min()
        block = calc.given("Cb", _("block coefficient"), volume / (boat.waterline * boat.waterline_breadth * draught))
        wide = calc.given("Bw", _("breadth of the design waterline"), boat.waterline_breadth, "m")
        needed = factor * waterline_length(ship, calc) ** 2 * wide * (block + 0.7)
        calc.needs(
            _("Modulus").lower(),
            governing(calc, strength=calc.step("Wk", f"{factor}·Lw²·Bw·(Cb + 0.7)", needed, "cm³")),
            "cm³",
        )
        x = boat.midship + 1.3e-4  # off any frame that stands there
        plating = list(_plating(ship, x))
        area, level, inertia = np.array([*plating, *_longitudinals(ship, x)]).T / np.array([[base], [1], [base]])
        axis = float(area @ level / area.sum())
        calc.given("A", _("area of its section"), 1e4 * area.sum(), "cm²")
        calc.given("zn", _("neutral axis over the baseline"), axis - ship.hull.baseline, "m")
        whole = calc.given("I", _("of the midship section"), 1e8 * (inertia.sum() + area @ (level - axis) ** 2), "cm⁴")
        reach = max(abs(each.level - axis) + (3 * each.inertia / max(each.area, 1e-30)) ** 0.5 for each in plating)
        found = calc.step("W", "I/e", whole / calc.given("e", _("to the farthest plating"), 100 * reach, "cm"), "cm³")
        return calc.judge(found, _("Thicken her deck or her bottom amidships."))

    return check


def _is_long_sandwich(ship: Ship) -> bool:
    """The book names deck and sides together; either is enough here."""
    return any(bay.panel.region in ("deck", "side") for bay in sandwiches(ship)) and particulars(ship).length > 10


def _is_long_moulded(ship: Ship) -> bool:
    is_diagonal = any(plate.diagonal and plate.material == "wood" for plate in ship.all(Plate))
    return (is_diagonal or "moulded" in hull_skins(ship)) and particulars(ship).length > 9


for _chapter, _applies, _check in (
    ("8", _is_long_sandwich, _girder(47, 7300)),
    ("17", _is_long_moulded, _girder(104, 9500)),
):
    BOOK.clause(f"{_chapter}.2.1", N_("Modulus of the hull girder"), only_if(_applies, the_ship))(_check)
    BOOK.applied(f"{_chapter}.1.1", N_("The boats whose girder is checked"), f"{_chapter}.2.1")
    BOOK.applied(f"{_chapter}.1.2", N_("The midship section"), f"{_chapter}.2.1")
    BOOK.applied(f"{_chapter}.2.2", N_("Other materials in the girder"), f"{_chapter}.2.1")
BOOK.refer("8.1.3", N_("The strength of a multihull"), lambda ship: is_of_laminate(ship) and is_multihull(ship))
BOOK.refer("17.1.3", N_("The strength of a multihull"), lambda ship: hull_skins(ship) and is_multihull(ship))
