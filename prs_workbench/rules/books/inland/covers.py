"""9.2, 9.4, 9.5 and 12: the covers of hatches and manholes, and the outfit of holds."""

from collections.abc import Callable
from dataclasses import replace

from prs_workbench.geometry.mesh import Mesh
from prs_workbench.language import N_, _
from prs_workbench.rules.common.equipment.covers import Cover, all_covers, of_steel, stray
from prs_workbench.rules.common.sizes import choice_of, compare, limit, meets, size_of
from prs_workbench.rules.engine.book import Check
from prs_workbench.rules.engine.calculation import Calculation
from prs_workbench.rules.engine.findings import Finding, Verdict
from prs_workbench.rules.engine.targets import fittings_of
from prs_workbench.ship.kinds.closures import Hatch
from prs_workbench.ship.kinds.materials import MATERIALS, STEELS
from prs_workbench.ship.kinds.outfit import Ceiling, DeckLight
from prs_workbench.ship.measuring import openings, plates
from prs_workbench.ship.measuring.measure import Measure
from prs_workbench.ship.ship import Fitting, Ship, require_sound

from .apertures import clear_size, least_side, outline_of
from .book import BOOK, add_limits
from .holds import cargo_hatches, holds

_manholes = fittings_of(Hatch, lambda hatch: hatch.use == "manhole" and not hatch.cargo_tank)
tank_hatches = fittings_of(Hatch, lambda hatch: hatch.cargo_tank)
_small = fittings_of(Hatch, lambda hatch: hatch.use not in ("cargo", "manhole") and not hatch.cargo_tank)


def _covers(hatches: Callable[[Ship], list[Fitting[Hatch]]], needed: bool = True) -> Callable[[Ship], list[Cover]]:
    """A hold may be open, so only where a cover is `needed` does one stand in for it."""

    def covers(ship: Ship) -> list[Cover]:
        own = {hatch.item for hatch in hatches(ship)}
        return [
            each
            for each in all_covers(ship)
            if each.hatch and each.hatch.item in own and (needed or each.item in ship.all(type(each.item)))
        ]

    return covers


@BOOK.clause("9.2.2", N_("Length of a manhole"), _manholes)
def manhole_length(hatch: Fitting[Hatch], calc: Calculation) -> Finding | None:
    if (found := clear_size(hatch, calc)).is_round:
        return None
    calc.needs(_("longer side"), 450, "mm")
    return compare(calc, _("longer side"), found.greater)


def _like_the_deck(least: float) -> Check[Cover]:
    def check(cover: Cover, calc: Calculation) -> Finding:
        def judge() -> Finding:
            deck = max(size_of(calc, cover, "deck_thickness", "td"), least)
            ratio = size_of(calc, cover, "stiffener_spacing", "s", plates.panel_width) / size_of(
                calc, cover, "deck_spacing", "sd"
            )
            formula = f"max(td, {least:g})·max(1, s/sd)" if least else "td·max(1, s/sd)"
            return meets(
                calc, cover, "thickness", calc.step("t", formula, deck * max(1, ratio), "mm"), plates.plate_thickness
            )

        return of_steel(cover, calc, judge)

    return check


def travel(cover: Cover, calc: Calculation) -> Finding | None:
    return (
        meets(calc, cover, "travel", 400, relation="≤")
        if choice_of(calc, cover.item, "handling") == "sliding"
        else None
    )


def lifted(cover: Cover, calc: Calculation) -> Finding | None:
    def weigh(mesh: Mesh) -> Measure:
        return Measure(1000 * MATERIALS[cover.item.entered("material")].density * plates.cover_volume(mesh))

    if choice_of(calc, cover.item, "handling") != "lifted by hand":
        return None
    return meets(
        calc,
        cover,
        "mass",
        40,
        weigh,
        "≤",
        _("Make it slide, fold or open by power, or part it into pieces of {most}."),
    )


def tank_cover_material(cover: Cover, calc: Calculation) -> Finding:
    require_sound(cover.item)
    if cover.item.entered("material") == "other":
        return calc.conclude(
            Verdict.REFER, advice=_("Record that it is of bronze or brass, or that PRS accepts its material.")
        )
    return calc.holds(cover.item.material in STEELS, _("Fit one of steel."))


def sight_glass(light: Fitting[DeckLight], calc: Calculation) -> Finding:
    calc.needs(_("difference"), 1, "mm", "≤")
    finding = calc.judge(
        calc.step(
            "Δ", "|d − 150|", abs(size_of(calc, light, "diameter", "d", openings.light_diameter, True) - 150), "mm"
        )
    )
    return (
        replace(finding, verdict=Verdict.REFER, advice=_("Make it 150 mm, or record that PRS accepts it."))
        if finding.fails
        else finding
    )


_hold_covers, _ceilings = (
    _covers(cargo_hatches, needed=False),
    fittings_of(Ceiling, lambda ceiling: not ceiling.plastic),
)
_battened = fittings_of(Ceiling, lambda ceiling: ceiling.batten_thickness or ceiling.batten_width or ceiling.batten_gap)
add_limits(
    (
        "9.1.2",
        N_("A cover lies on a hatch"),
        lambda ship: [each for each in all_covers(ship) if not each.hatch and each.linked],
        stray,
    ),
    ("9.2.2", N_("Width of a manhole"), _manholes, least_side(350, 380)),
    ("9.2.3", N_("Thickness of a manhole's cover"), _covers(_manholes), _like_the_deck(0)),
    (
        "9.4.2",
        N_("Load on a cover that is walked on"),
        lambda ship: [each for each in _hold_covers(ship) if each.item.walkable],
        limit("walking_load", "≥", 75),
    ),
    ("9.4.3", N_("Travel of a sliding cover"), _hold_covers, travel),
    ("9.4.3", N_("Mass of a cover that is lifted by hand"), _hold_covers, lifted),
    (
        "9.5.1",
        N_("A cargo tank's hatch is round or oval"),
        tank_hatches,
        lambda hatch, calc: calc.holds(outline_of(hatch) != "cornered", _("Make it round or oval.")),
    ),
    ("9.5.2", N_("Material of a cargo tank's cover"), _covers(tank_hatches), tank_cover_material),
    ("9.5.4", N_("Thickness of a cargo tank's cover"), _covers(tank_hatches, needed=False), _like_the_deck(6)),
    ("9.5.5", N_("Diameter of a sight glass"), fittings_of(DeckLight, lambda light: light.sight_glass), sight_glass),
    ("12.1.3", N_("Thickness of a hold's ceiling"), _ceilings, limit("thickness", "≥", 40, plates.board_thickness)),
    (
        "12.1.5",
        N_("Thickness of its bearers"),
        fittings_of(Ceiling, lambda ceiling: ceiling.bearer_thickness),
        limit("bearer_thickness", "≥", 15),
    ),
)
for _title, _check in (
    (N_("Thickness of cargo battens"), limit("batten_thickness", "≥", 25)),
    (N_("Width of cargo battens"), limit("batten_width", "≥", 100)),
    (N_("Gap between cargo battens"), limit("batten_gap", "≤", 300)),
):
    BOOK.clause("12.2.2", _title, _battened, recommendation=True)(_check)
BOOK.confirm("9.1.2", N_("No cover can shift"), fittings_of(Hatch))
BOOK.confirm("9.2.1", N_("Small hatches have gaskets, and an escape hatch opens from both sides"), _small)
BOOK.confirm("9.2.4", N_("Manholes are tight, with gaskets that stand their liquid"), _manholes)
BOOK.confirm("9.4.2", N_("Covers are marked with what they may bear"), _hold_covers)
BOOK.confirm("9.4.3", N_("Covers are safe to handle, and secured against wind and cargo gear"), _hold_covers)
BOOK.confirm("9.5.3", N_("The covers of cargo tanks are hinged, and tight under the cargo's pressure"), tank_hatches)
BOOK.confirm("9.5.6", N_("Those covers make no sparks"), tank_hatches)
BOOK.confirm("12.1.1", N_("A hold with a single bottom has a floor of wood or steel, or as PRS agrees"), holds)
BOOK.confirm("12.1.2", N_("The bilge wells have covers"), holds)
BOOK.confirm("12.1.4", N_("A steel floor lets the bottom be surveyed, and does not weaken the hull"), holds)
BOOK.confirm("12.2.1", N_("Oil tanks are sheathed where they bound a hold"), holds)
BOOK.refer("9.4.1", N_("The strength of covers and the height of coamings, by Parts II and IV"), cargo_hatches)
BOOK.refer("9.4.4", N_("The tightness of covers, by Part IV"), _hold_covers)
BOOK.refer("9.5.1", N_("The coamings of cargo tanks, by Parts II and IV"), tank_hatches)
