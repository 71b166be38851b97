"""A loading condition, afloat."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..errors import PrsError, SinkingError
from ..language import _
from ..ship.kinds import Opening
from ..ship.ship import Ship, once_per_ship
from .curve import Curve, Inlet
from .equilibrium import Floating
from .levers import heeled, open_inlets
from .loading import Loading, entered_loading


@dataclass(frozen=True, eq=False)
class Condition:
    ship: Ship
    label: str

    @property
    def loading(self) -> Loading:
        return entered_loading(self.ship)

    def float_at(self, heels: Any) -> Floating:
        loading = self.loading
        return heeled(self.ship.hull, loading.mass, loading.centre, heels, self.ship.vessel.water_density)

    @cached_property
    def upright(self) -> Floating:
        upright = self.float_at([0.0])
        for inlet in self.inlets:
            if upright.heights(inlet.points).min() < 0:
                raise SinkingError(_("“{label}” is under water with the ship upright.", label=inlet.label))
        return upright

    @property
    def is_afloat(self) -> bool:
        """Whether the loading is known and has its curves."""
        try:
            return bool(self.curves)
        except PrsError:
            return False

    @property
    def draught(self) -> float:
        """Upright, amidships."""
        return float(self.upright.draughts(self.ship.hull.keel_point)[0])

    @cached_property
    def inlets(self) -> list[Inlet]:
        openings = [opening for opening in self.ship.fittings(Opening) if opening.item.closure == "none"]
        marked = [Inlet(opening.part.label, opening.part.mesh.vertices) for opening in openings]
        return marked + open_inlets(self.ship.hull)

    @cached_property
    def curves(self) -> tuple[Curve, Curve]:
        """To starboard and to port."""
        return Curve(self.float_at, 1, self.inlets), Curve(self.float_at, -1, self.inlets)


@once_per_ship
def conditions(ship: Ship) -> list[Condition]:
    return [Condition(ship, _("As entered"))]
