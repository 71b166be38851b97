"""An inclining test, worked up from its readings."""

from dataclasses import dataclass

import numpy as np

from prs_workbench.errors import MissingError
from prs_workbench.geometry.arrays import Floats
from prs_workbench.language import _
from prs_workbench.ship.kinds.stability import IncliningTest
from prs_workbench.ship.ship import Ship, require_sound

from .hydrostatics import Hydrostatics, hydrostatics, water_plane
from .loading import Load, Loading


@dataclass(frozen=True, eq=False)
class Inclining:
    ship: Ship
    test: IncliningTest
    afloat: Hydrostatics
    heights: Floats  # the GM of each reading

    def light_ship(self, height: float) -> Loading:
        """For a GM of `height` at the test."""
        hull, row = self.ship.hull, self.afloat
        vertical = water_plane(hull, row.draught, 0.0, row.trim)[0][2]
        gravity = np.array([row.lcb, row.tcb, row.vcb]) * hull.frame.signs + vertical * (row.bmt - height)
        loads = [Load(_("At the test"), "", row.displacement, gravity)]
        for name, sign in (("missing", 1), ("surplus", -1), ("test", -1)):
            if mass := self.test.entered(f"{name}_mass"):
                loads.append(Load(name, "", sign * mass, hull.frame.to_ship(self.test.entered(f"{name}_centre"))))
        return Loading(tuple(loads))


def worked_up(ship: Ship, test: IncliningTest) -> Inclining:
    require_sound(test)
    moments, heels = np.array(test.moments), np.array(test.heels)
    if len(moments) != len(heels) or len(moments) < 2 or not (moments * heels > 0).all():
        raise MissingError(
            _("“{label}” needs a heel for each moment, of the same sign and not zero.", label=test.label)
        )
    afloat = hydrostatics(
        ship.hull, test.entered("draught"), test.water_density or ship.vessel.water_density, trim=test.trim
    )
    return Inclining(ship, test, afloat, moments / (afloat.displacement * np.tan(np.radians(heels))))
