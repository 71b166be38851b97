"""What was entered on the vessel, and what was made of its hull."""

from typing import Any

from ..language import _
from ..rules.numbers import amount
from ..ship.declaration import Form, Spec
from ..ship.hull import Hull
from ..ship.kinds import Vessel
from .blocks import Cell


def vessel_particulars(vessel: Vessel) -> list[list[Cell]]:
    rows: list[list[Cell]] = []
    for name, spec in vessel.specs():
        value = getattr(vessel, name)
        if spec.form not in (Form.RECORDS, Form.CHOICES) and not (spec.measured and value is None):
            rows.append([_(spec.label), _entered(spec, value)])
    return rows


def _entered(spec: Spec, value: Any) -> str:
    if value is None:
        return _("not entered")
    if spec.form is Form.FLAG:
        return _("yes") if value else _("no")
    text = amount(value, spec.unit) if isinstance(value, float) else str(value)
    return _("{value}, entered", value=text) if spec.measured else text


def hull_particulars(hull: Hull) -> list[list[Cell]]:
    length, breadth, height = (amount(extent, "m") for extent in hull.mesh.extents)
    mesh = _("{count} triangles", count=len(hull.mesh))
    if hull.volume_error is not None:
        mesh += _(", with an estimated error of {error:.3f} % in volume", error=100 * hull.volume_error)
    return [
        [_("Hull"), hull.label],
        [_("Length, breadth and height overall"), f"{length} × {breadth} × {height}"],
        [_("Keel amidships, in the model"), amount(hull.keel * hull.frame.signs[2], "m")],
        [_("Mesh"), mesh],
    ]
