"""Stability Calculation and Evaluation for Sailing Ships not less than 24 m in Length."""

from prs_workbench.language import N_
from prs_workbench.ship.kinds.books import BookDeclaration

from .vessel_fields import SailingFields

DECLARATION = BookDeclaration(
    name="sailing-stability",
    title=N_("Stability Calculation and Evaluation for Sailing Ships not less than 24 m in Length"),
    short_title=N_("Sailing ships"),
    edition=N_("undated"),
    order=30,
    shared_fields=("icing", "sharp_bilge", "crowding_moment", "rudder_axis", "rule_length"),
    own_fields=SailingFields,
)
