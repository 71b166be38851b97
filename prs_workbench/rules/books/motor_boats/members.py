"""1.4: each span of a stiffener, with its section and its effective plating."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.arrays import Floats
from prs_workbench.geometry.sections import Z
from prs_workbench.language import N_, _
from prs_workbench.rules.common.sizes import show_dimension
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.framing.framing import OVER_THE_WATER, FramedSkin, sheets_of
from prs_workbench.ship.framing.layups import needed_layup
from prs_workbench.ship.framing.notches import notches_in
from prs_workbench.ship.framing.plating import SLIVER, Bay, Finder, hull_panels, is_unplated, plating_of
from prs_workbench.ship.framing.sections import GAP, Bending, Section, profile, section_at
from prs_workbench.ship.framing.spans import Span
from prs_workbench.ship.kinds.lack import Lack
from prs_workbench.ship.kinds.scantlings import Plate, Stiffener
from prs_workbench.ship.kinds.stability import Tank
from prs_workbench.ship.ship import Fitting, Ship, once_per_ship, require_sound

from .book import BOOK
from .laminates import Laminate, laminate_of
from .loads import LoadedPlace, tanks_at
from .panels import bays, position_words, thickness_of_plate
from .strengths import elasticity

_ROLE_WORDS = {
    "floor": N_("floor"),
    "frame": N_("frame"),
    "beam": N_("beam"),
    "bottom stringer": N_("bottom stringer"),
    "side stringer": N_("side stringer"),
    "deck stringer": N_("deck stringer"),
    "ring frame": N_("ring frame"),
    "bulkhead": N_("bulkhead stiffener"),
    "tank": N_("tank stiffener"),
}
_ROLES = {"bottom": ("bottom stringer", "floor"), "side": ("side stringer", "frame"), "deck": ("deck stringer", "beam")}
_EFFECTIVE = {"laminate": 10, "metal": 50, "wood": 20}  # thicknesses, to each side


@dataclass(frozen=True, eq=False)
class Run(Fitting[Stiffener]):
    """One span of a stiffener, between two of its supports."""

    span: Span
    sheet: FramedSkin
    place: LoadedPlace
    bay: Bay | None  # the plating at it

    @property
    def zone(self) -> str:
        if self.place.region in ("bulkhead", "tank"):
            return self.place.region
        if self.place.is_level and self.place.region in ("deck", "house"):
            return "deck"
        return "bottom" if self.span.zone == "bottom" else "side"

    @property
    def member(self) -> str:
        """What the span is by where it lies, such as a floor or a side stringer."""
        return _ROLES[self.zone][self.span.is_transverse] if self.zone in _ROLES else self.zone

    @property
    def role(self) -> str:
        """The span's row in the book's tables."""
        return "ring frame" if self.item.use == "ring frame" and self.zone in _ROLES else self.member

    @property
    def middle(self) -> Floats:
        return self.span.points[1]


def _runs_on(sheet: FramedSkin) -> Iterator[Run]:
    ship, spans = sheet.ship, [span for span in sheet.spans if span.width > SLIVER]
    middles = np.array([(span.points[1], span.normals[1]) for span in spans]).reshape(-1, 2, 3)
    # A beam that only touches the foot of a house is none of its stiffeners.
    lower = GAP * Z if sheet.skin.kind == "house" else 0
    spans = list(compress(spans, ~is_unplated(sheet, middles[:, 0] - lower, middles[:, 1]))) if spans else []
    own = [
        bay
        for bay in bays(ship)
        if bay.panel.owner is sheet.owner or (bay.linked and bay.linked is getattr(sheet.owner, "linked", None))
    ]
    by_panel = {bay.panel: bay for bay in own}
    plated = Finder(list(by_panel))
    skin = Finder([panel for panel in hull_panels(ship) if panel.owner is sheet.owner] or list(by_panel))
    reach = sheet.skin.cell + GAP
    for span in spans:
        stiffener, point = sheet.supports[span.line].stiffener, span.points[1]
        if stiffener is None or (panel := skin.near(point, reach + span.width / 2)) is None:
            continue
        near = plated.near(point, reach + span.width / 2)
        bay, region = by_panel[near] if near else None, panel.region
        if region in ("keel", "stem", "bottom", "side"):
            region = "bottom" if point[2] < ship.design_waterline + OVER_THE_WATER else "side"
        place = LoadedPlace(
            ship, region, point[None], span.normals[1], panel.owner, bay.item.walked if bay else True, True
        )
        yield Run(ship, stiffener.item, stiffener.linked, span, sheet, place, bay)


@once_per_ship
def runs(ship: Ship) -> list[Run]:
    """Gives every span. A plate that is linked by hand has spans of its own only where it lies on no other skin."""
    try:
        loose = {bay.linked for bay in bays(ship) if bay.linked and bay.panel.is_loose}
        sheets = [
            each
            for each in sheets_of(ship)
            if each.skin.kind != "plate" or getattr(each.owner, "linked", None) in loose
        ]
        found = [run for sheet in sheets for run in _runs_on(sheet)]
    except MissingError:  # 1.3.2 reports it.
        return []
    tried = found if any(tank.integral for tank in ship.all(Tank)) else []
    return found + [replace(run, place=run.place._replace(region="tank")) for run in tried if tanks_at(run.place)]


def runs_where(test: Callable[[Run], object]) -> Callable[[Ship], list[Run]]:
    return lambda ship: [run for run in runs(ship) if test(run)]


def one_of_each(
    targets: Callable[[Ship], list[Run]], key: Callable[[Run], float] = lambda run: 0
) -> Callable[[Ship], list[Run]]:
    """Keeps the span with the greatest `key`, for each part and each member that it serves as."""
    return lambda ship: list(
        {(run.linked or run.item, run.member): run for run in sorted(targets(ship), key=key)}.values()
    )


def name_run(run: Run, calc: Calculation) -> None:
    """Names the span in the finding, and has the 3D view show it."""
    calc.show(place=f"{_(_ROLE_WORDS[run.role])}, {position_words(run.ship, run.middle)}", region=run.role)
    show_dimension(calc, run.ship, run.span.path[[0, -1]])
    require_sound(run.item)


def free_length(run: Run, calc: Calculation) -> float:
    return calc.measured("l", _("between its supports"), round(run.span.length, 4), run.item.span, "m")


def carried_width(run: Run, calc: Calculation) -> float:
    return calc.measured("s", _("of plating that it carries"), round(run.span.width, 4), run.item.supported_width, "m")


def _strength(section: Section) -> float:
    return section.bending.area * section.depth


def _drawn_section(run: Run) -> Section:
    mesh, span = run.part.mesh, run.span

    def cut_sections() -> tuple[list[Section | None], list[tuple[Floats, Section | None]]]:
        even = [section_at(mesh, *at) for at in zip(span.points, span.normals, span.ways, strict=True)]
        return even, [(at[0], section_at(mesh, *at)) for at in notches_in(mesh, span)]

    even, notched = run.ship.hull.remembered((Section, mesh.fingerprint, span.points.tobytes()), cut_sections)
    found = {number: each for number, each in enumerate(even) if each}
    if not found:
        wording = N_("The section of “{label}” cannot be measured: enter its {field} and its sizes.")
        raise MissingError(Lack.entry(run.item, "shape", wording, label=run.part.label))

    def weakens(point: Floats, cut: Section) -> bool:
        whole = found[min(found, key=lambda number: float(np.linalg.norm(span.points[number] - point)))]
        # The plating bridges a scallop or a limber hole, but planks do not.
        is_scallop = run.item.material != "wood" and 0.002 < cut.lift - whole.lift < whole.depth / 3
        return not is_scallop and _strength(cut) < 0.95 * _strength(whole)

    return min(
        [_governing_section(run, found), *(cut for point, cut in notched if cut and weakens(point, cut))], key=_strength
    )


def _governing_section(run: Run, found: dict[int, Section]) -> Section:
    """Gives the weakest section, unless the book lets the member taper (1.4.7, 16.7.4, 16.11.1)."""
    weakest = min(found.values(), key=_strength)
    is_wooden = "wood" in (run.item.material, run.bay and run.bay.item.material)
    wanted = None
    if is_wooden and run.member == "floor":
        wanted = found.get(int(np.argmin(np.abs(run.span.points[:, 1] - run.ship.hull.centreline))))
    elif 1 in found and (
        run.item.pinned
        or (is_wooden and run.member == "beam" and 2 * weakest.bending.modulus >= found[1].bending.modulus)
    ):
        wanted = found[1]
    # What crosses it makes a section seem too wide.
    is_clear = wanted and wanted.bending.area / wanted.depth < 2 * weakest.bending.area / weakest.depth
    return wanted if wanted and is_clear else weakest


def dimension_of(run: Run, field: str) -> float:
    """Gives a size of the section in mm, as it is entered or else as it is drawn."""
    if (entered := getattr(run.item, field)) is not None or run.linked is None:
        return entered or run.item.entered(field)
    drawn = _drawn_section(run)
    sizes = {"depth": drawn.depth, "thickness": drawn.web, "flange_width": drawn.crown, "base_width": drawn.foot}
    return round(1000 * sizes[field], 2)


def shape_of(run: Run) -> str:
    """Gives the section's shape. A laminate stiffener that is drawn broad is a hat."""
    if run.item.shape or run.item.material == "wood":
        return run.item.shape or "flat"
    if run.linked is None:
        return run.item.entered("shape")
    drawn = _drawn_section(run)
    if run.item.material == "laminate" and drawn.foot > 0.02:
        return "hat"
    return "angle" if drawn.crown > 2 * drawn.web else "flat"


def laminates_of(run: Run) -> tuple[Laminate, Laminate]:
    """Gives the laminates of the web and of the crown."""
    web = laminate_of(run.ship, run.item)
    return web, laminate_of(run.ship, run.item, "crown_plies") if run.item.crown_plies else web


def _is_as_drawn(run: Run) -> bool:
    item = run.item
    is_entered = item.shape or item.depth or item.thickness or item.flange_width or item.flange_thickness
    return bool(run.linked and item.material != "laminate" and not is_entered)


def _thinner_flange(run: Run) -> float | None:
    """Gives the thickness in mm of a flange that is drawn thinner than its web."""
    try:
        drawn = _drawn_section(run) if run.linked else None
    except MissingError:
        return None
    if drawn is None or drawn.crown < 2 * drawn.web:
        return None
    flange = (drawn.bending.area - drawn.web * drawn.depth) / (drawn.crown - drawn.web)
    return round(1000 * flange, 2) if 0 < flange < 0.9 * drawn.web else None


def section_of(run: Run) -> Section:
    """Gives the section. A drawn laminate stiffener gives only its outline, and its plies give its walls."""
    item = run.item
    if _is_as_drawn(run):
        return _drawn_section(run)
    shape = shape_of(run)
    flange = 0.0 if shape == "flat" else dimension_of(run, "flange_width")
    if item.material == "laminate":
        needed_layup(item)
        web, crown = (each.thickness for each in laminates_of(run))
    else:
        web = dimension_of(run, "thickness")
        crown = item.flange_thickness or min(web, _thinner_flange(run) or web)
    base = dimension_of(run, "base_width") if shape == "hat" and (run.linked or item.base_width) else flange
    sizes = tuple(each / 1000 for each in (dimension_of(run, "depth"), web, flange, crown, base))
    return run.ship.remembered((profile, shape, sizes), lambda: profile(shape, *sizes))


def _family(material: str | None) -> str:
    return material if material in ("laminate", "wood") else "metal"


def _needed_bay(run: Run) -> Bay:
    if run.bay is None:
        raise MissingError(Lack.mark(Plate, N_("The plating at “{label}” has no {kind}."), label=run.item.label))
    return run.bay


def _effective_plating(run: Run, bay: Bay) -> tuple[float, float]:
    """Gives the thickness in mm of the plating that works with the stiffener, and the factor on its width."""
    plate, item, family = bay.item, run.item, _family(run.item.material)
    if family != _family(plate.material):
        return 0.0, 0.0
    if family == "laminate":
        field = "inner_plies" if plate.core or plate.core_thickness else "plies"
        needed_layup(plate, field)
        skin = laminate_of(run.ship, plate, field)
        return skin.thickness, skin.modulus / min(each.modulus for each in laminates_of(run))
    if family == "metal":
        return thickness_of_plate(bay), elasticity(plate) / elasticity(item)
    if (
        not item.glued
        or item.use == "ring frame"
        or plate.construction not in ("plywood", "plywood and strips", "moulded")
    ):
        return 0.0, 0.0
    return thickness_of_plate(bay), 0.25 if plate.construction == "moulded" else plate.grain_share


def _note_unset_flange(run: Run, calc: Calculation) -> None:
    item = run.item
    if item.material == "wood" or _is_as_drawn(run) or shape_of(run) == "flat":
        return
    if item.material == "laminate":
        if not item.crown_plies:
            calc.note(_("With no CrownPlies, its crown has the plies of its web."))
    elif item.flange_thickness is None and (drawn := _thinner_flange(run)):
        calc.given("tf", _("thickness of its flange, measured"), drawn, "mm")
    elif item.flange_thickness is None:
        calc.note(_("With no FlangeThickness, its flange is taken as thick as its web."))


def bending_of(run: Run, calc: Calculation) -> Bending:
    """Gives the section's properties with its effective plating (1.4.4, 1.4.5), in metres."""
    own = section_of(run)
    thickness, ratio = _effective_plating(run, _needed_bay(run))
    calc.given("d", _("depth of its section"), 1000 * own.depth, "mm")
    calc.given("A", _("area of its section"), 1e4 * own.bending.area, "cm²")
    _note_unset_flange(run, calc)
    bare = own.bending
    if not thickness:
        return bare
    sides, reach = 1 if run.span.is_at_edge else 2, _EFFECTIVE[_family(run.item.material)]
    width = calc.given("e", _("its width at the plating"), 1000 * own.foot, "mm")
    width += sides * reach * calc.given("g", _("plating"), thickness, "mm")
    width = min(width, 1000 * carried_width(run, calc), 1000 * free_length(run, calc) / 6)
    formula = f"kw·min(e + {sides * reach}·g, 1000·s, 1000·l/6)"
    width = calc.step("aw", formula, calc.given("kw", "1.4.4", ratio) * width, "mm")
    return bare.with_plating(width / 1000, thickness / 1000)


def modulus_of(run: Run, calc: Calculation) -> float:
    """Records W, the modulus that the span has, in cm³."""
    if run.item.modulus:
        return calc.given("W", _("entered"), run.item.modulus, "cm³")
    if run.item.use != "lapped strake":
        return calc.given("W", _("with its effective plating"), 1e6 * bending_of(run, calc).modulus, "cm³")
    bay = _needed_bay(run)
    skin = laminate_of(run.ship, bay.item).thickness if bay.item.material == "laminate" else thickness_of_plate(bay)
    lap = calc.given("c", _("height of its lap"), dimension_of(run, "depth") / 10, "cm")
    return calc.step("W", "1.2·g·c²", 1.2 * calc.given("g", _("plating"), skin / 10, "cm") * lap**2, "cm³")


@BOOK.clause("1.4.1", N_("Each stiffener lies on the plating"), fittings_of(Stiffener))
def is_placed(stiffener: Fitting[Stiffener], calc: Calculation) -> Finding | None:
    ship, item = stiffener.ship, stiffener.item
    require_sound(item)
    if item.use in ("bilge stringer", "beam shelf"):
        return None
    plating_of(ship)
    supports = [
        each.stiffener
        for sheet in sheets_of(ship)
        for each, seam in zip(sheet.supports, sheet.division.seams, strict=True)
        if each.stiffener and len(seam.vertices)
    ]
    if any(each.item is item and each.linked is stiffener.linked for each in supports):
        return None
    if stiffener.linked is None:
        wording = N_("Link “{label}”, or enter {field}, Stations, Offsets or Heights that meet the hull.")
        raise MissingError(Lack.entry(item, "spacing", wording))
    advice = _(
        "“{label}” does not run along the plating as one bar or frame: draw it on the plating, and each apart.",
        label=stiffener.linked.label,
    )
    raise MissingError(advice)


BOOK.applied("1.4.3", N_("Lapped strakes"), "12.1.1")
BOOK.applied("1.4.4", N_("Effective plating"), "12.1.1")
BOOK.applied("1.4.5", N_("Effective plating of wood"), "12.1.1")
BOOK.applied("1.4.6", N_("The modulus holds all along"), "12.1.1")
BOOK.applied("1.4.7", N_("Pinned ends"), "12.1.1")
