"""The ship's profile against the wind."""

from dataclasses import dataclass
from functools import partial
from itertools import compress

import numpy as np
import shapely

from prs_workbench.geometry.boxes import boxes_of
from prs_workbench.geometry.mesh import Mesh
from prs_workbench.geometry.silhouette import Region, silhouette
from prs_workbench.ship.kinds.closures import AirPipe, Deckhouse, Hatch, Ventilator
from prs_workbench.ship.kinds.deck_gear import AnchorCable, Bollard, Fairlead, Mast, Rope
from prs_workbench.ship.kinds.declaration import Item
from prs_workbench.ship.kinds.outfit import Bulwark, Railing
from prs_workbench.ship.kinds.stability import Keel, Sail, Windage
from prs_workbench.ship.ship import Ship, require_sound

# The books' allowance stands for rails, rigging and small fittings, and a sail counts with its set.
_NOT_IN_PROFILE = (Railing, Rope, AnchorCable, Bollard, Fairlead, AirPipe, Sail)


@dataclass(frozen=True)
class Area:
    area: float
    moment: float  # about the baseline
    x: float = 0.0  # of its centre

    @property
    def height(self) -> float:
        return self.moment / self.area


@dataclass(frozen=True, eq=False)
class WindProfile:
    """What lies behind something bluff is not in `streamlined`, so that an overlap counts once, and in full."""

    bluff: Region
    streamlined: Region
    baseline: float

    def split_at(self, water: Region) -> tuple["WindProfile", "WindProfile"]:
        """The parts over and under water."""
        dry = WindProfile(self.bluff - water, self.streamlined - water, self.baseline)
        return dry, WindProfile(self.bluff & water, self.streamlined & water, self.baseline)

    def measured(self, streamlined_share: float = 1.0) -> Area:
        parts = [
            (region.area * share, region.centroid)
            for region, share in ((self.bluff, 1.0), (self.streamlined, streamlined_share))
            if region.area
        ]
        area = sum(weight for weight, _centre in parts)
        moment = sum(weight * (centre.y - self.baseline) for weight, centre in parts)
        return Area(area, moment, sum(weight * centre.x for weight, centre in parts) / area if area else 0.0)


def profile_of(ship: Ship, sails: str | None) -> WindProfile:
    if sails is None:
        return ship.outcome(_bare, _are_same)
    return ship.remembered((WindProfile, sails), lambda: _with_sails(ship, sails))


def _meshes(items: list[Item]) -> list[Mesh]:
    for item in items:
        require_sound(item)
    return [
        _in_centreplane(part.mesh) if isinstance(item, Sail) or getattr(item, "yard", False) else part.mesh
        for item in items
        for part in item.parts
    ]


def _bare(ship: Ship) -> WindProfile:
    """Of every solid on board, marked or not."""
    round_items = [each for each in ship.any_of(Ventilator, Mast, Windage) if getattr(each, "streamlined", True)]
    named = ship.any_of(Deckhouse, Bulwark, Hatch, Windage, Keel)
    bluff = _meshes([item for item in named if item not in round_items])
    # A fault in one of the others is reported by the item itself.
    others = [item for item in ship.items if item.is_solid and not isinstance(item, _NOT_IN_PROFILE)]
    bluff += [part.mesh for item in others if item not in (*named, *round_items) for part in item.parts]
    bluff += [part.mesh for part in ship.scenery]
    # A fine mesh gives an outline of many thousand points, which every waterline would have to cut.
    outlines = [shapely.union(ship.hull.profile, _side_view(ship, bluff)), _side_view(ship, _meshes(round_items))]
    solid, rounded = shapely.simplify(outlines, 2e-6 * ship.hull.mesh.size)
    return WindProfile(solid, rounded - solid, ship.hull.baseline)


def _side_view(ship: Ship, meshes: list[Mesh]) -> Region:
    """Without what the hull hides."""
    hull = ship.hull
    shapely.prepare(hull.profile)
    boxes = boxes_of(meshes)
    is_hidden = shapely.covers(hull.profile, shapely.box(*boxes[:, 0, ::2].T, *boxes[:, 1, ::2].T))
    seen = compress(meshes, ~is_hidden)
    return shapely.union_all(
        [hull.remembered((silhouette, mesh.fingerprint), partial(silhouette, [mesh])) for mesh in seen]
    )


def _are_same(old: WindProfile, new: WindProfile) -> bool:
    return (old.bluff ^ new.bluff).area + (old.streamlined ^ new.streamlined).area < 1e-9


def _with_sails(ship: Ship, name: str) -> WindProfile:
    bare, canvas = profile_of(ship, None), silhouette(_meshes([sail for sail in ship.all(Sail) if name in sail.sets]))
    return WindProfile(bare.bluff | canvas, bare.streamlined - canvas, bare.baseline)


def _in_centreplane(sail: Mesh) -> Mesh:
    """Turned about the vertical: a square sail about its middle, a fore-and-aft sail about its forward end."""
    level = sail.area_vectors[:, :2]
    along = np.linalg.eigh((level.T / np.maximum(sail.areas, 1e-300)) @ level)[1][:, 0]
    along *= np.sign(along[0]) or 1
    pivot = sail.vertices[np.argmax(sail.vertices[:, 0])] if along[0] > 0.7 else sail.middle
    turn = np.array([[along[0], along[1], 0], [-along[1], along[0], 0], [0, 0, 1]])
    return Mesh((sail.vertices - pivot) @ turn.T + pivot, sail.faces)


def water_side(ship: Ship, draught: float, trim: float) -> Region:
    """All that lies under an upright waterline, in the side view."""
    hull = ship.hull
    run = np.array([-2.0, 2.0]) * hull.mesh.size
    x, z = hull.midship + run, hull.baseline + draught + run * np.tan(np.radians(trim))
    bottom = z.min() - 2 * hull.mesh.size
    return shapely.Polygon([(x[0], z[0]), (x[0], bottom), (x[1], bottom), (x[1], z[1])])
