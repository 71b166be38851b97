"""Rules for Motor Boats, Part II, Hull."""

from prs_workbench.language import N_
from prs_workbench.ship.kinds.books import BookDeclaration

from .vessel_fields import MotorBoatFields

DECLARATION = BookDeclaration(
    name="motor-boats-ii",
    title=N_("Rules for Motor Boats, Part II, Hull"),
    short_title=N_("Motor boats"),
    edition=N_("July 1996"),
    order=50,
    shared_fields=("speed_knots", "power", "frame_spacing", "hull_length"),
    own_fields=MotorBoatFields,
)
