"""Law 2: knowing less never helps. Ways to take knowledge from a ship, and to tell whether that helped her."""

from dataclasses import replace
from typing import NamedTuple

from prs_workbench.rules.assessment import assess
from prs_workbench.rules.engine.findings import Verdict
from prs_workbench.ship.hull.preparation import HullOptions
from prs_workbench.ship.kinds.fields import Form
from prs_workbench.ship.kinds.scantlings import Scantling
from prs_workbench.ship.kinds.vessel import Vessel

_FACTORS = (0.1, 0.5, 2, 10)
_OF_THE_HULL = {*HullOptions.__dataclass_fields__, "rules"}
# Fields whose clearing says something, and so is not knowing less.
_OPTIONAL = {
    # There is then no such thing.
    *("equipment_standard", "make", "holding_ratio", "wake", "ice_draught", "outboard_power", "moment"),
    *("lashing_load", "stopper_load", "overload", "top_mass", "top_area", "cargo_load", "shot_length", "pull"),
    *("roller_diameter", "first_aid_sign", "steerage_speed", "turn_rate", "core", "core_thickness"),
    *("butt_distance", "cooled_to", "cooled_after"),
    # It is then the same as another field.
    *("light_speed", "bottom_spacing", "other_thickness", "bearing_area", "Fastening.width"),
    # The material's grade or the book then gives the value.
    *("yield_strength", "tensile_strength", "flange_strength", "breaking_load", "bollard_pull", "least_arm"),
    *("permeability", "cargo_volume", "wind_force", "wave_allowance", "glass_content", "hardness", "elasticity"),
    "damaged_compartments",
    # They say where an item lies.
    *("aft", "forward", "zone", "spacing"),
    # On most items, a value contradicts another entry.
    *("tail_diameter", "wires", "bend_radius", "stock_mass", "chain_load", "groove_radius", "damaged_height"),
    *("shield_thickness", "density"),
}


def with_value(ship, item, name, value):
    if isinstance(item, Vessel):
        return replace(ship, vessel=Vessel.with_values(item.label, item.name, ship.vessel.values() | {name: value}))
    changed = (replace(each, **{name: value}) if each.name == item.name else each for each in ship.contents)
    return replace(ship, contents=tuple(changed))


def helped(knowing, ignorant, unmarked=None):
    """The findings that did not pass, and that now pass or have no open finding of their clause in their place."""

    def subject(finding):
        return finding.book, finding.clause, finding.title, finding.item, finding.source, finding.piece

    still = [each for each in ignorant.findings if each.verdict is not Verdict.PASS]
    subjects, clauses = set(map(subject, still)), {(each.book, each.clause) for each in still}
    passed = {subject(each) for each in ignorant.findings if each.verdict is Verdict.PASS}
    return [
        each
        for each in knowing.findings
        if each.verdict is not Verdict.PASS and each.book and subject(each) not in subjects
        if subject(each) in passed or ((each.book, each.clause) not in clauses and each.item != unmarked)
    ]


class Input(NamedTuple):
    """A field that can be left unset, and that the model does not supply."""

    item: object
    name: str

    def __str__(self):
        return f"{self.item.kind_name()}.{self.name} of “{self.item.label}”"

    @property
    def is_optional(self):
        """A member of the hull with no material holds one finding open, and not those of every material."""
        is_listed = not _OPTIONAL.isdisjoint((self.name, f"{self.item.kind_name()}.{self.name}"))
        return is_listed or (self.name == "material" and isinstance(self.item, Scantling))

    def values(self):
        """Those that it may really have. Some of them make the ship fail."""
        spec, entered = self.item.spec(self.name), self.item.value(self.name)
        if spec.form is Form.CHOICE:
            return list(spec.choices)
        numbers = [entered * factor for factor in _FACTORS] if entered else [1, 30, 1000]
        numbers = [round(each) if spec.whole else each for each in numbers]
        return [each for each in numbers if not spec.complaint(each)]

    def helped(self, ship, values=None, earlier=None):
        """By value: the findings that clearing it helps."""
        ignorant = assess(with_value(ship, self.item, self.name, None), earlier)
        found = {
            value: helped(assess(with_value(ship, self.item, self.name, value), ignorant), ignorant)
            for value in values or self.values()
        }
        return {value: findings for value, findings in found.items() if findings}


def inputs_of(ship):
    return [
        Input(item, name)
        for item in (ship.vessel, *ship.contents)
        for name, spec in item.specs()
        if spec.form in (Form.CHOICE, Form.NUMBER, Form.QUANTITY) and spec.default is None and not spec.measured
        if not spec.books or set(spec.books) & set(ship.vessel.rules)
        if item.applies(name, item.values()) and not (item is ship.vessel and name in _OF_THE_HULL)
    ]
