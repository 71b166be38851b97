"""What the designer has selected, as links and as a vessel."""

from typing import Any

import FreeCAD
import FreeCADGui

from prs_workbench.errors import InputError
from prs_workbench.host.objects import Link, is_vessel, items_of, kind_name, links_of, vessels_in
from prs_workbench.host.places import Place, own_place
from prs_workbench.language import _

from .clicks import CLICKS

_LARGE = 1500.0  # mm, in two directions


def _is_large(place: Place) -> bool:
    box = place.shape().BoundBox
    return box.isValid() and sorted((box.XLength, box.YLength, box.ZLength))[1] >= _LARGE


def chosen_vessel() -> Any:
    """The document's only vessel, or the one that is selected, itself or through an item."""
    vessels = vessels_in(FreeCAD.ActiveDocument)
    if not vessels:
        raise InputError(_("Select the hull and create a Vessel first."))
    selected = FreeCADGui.Selection.getSelection()
    chosen = [vessel for vessel in vessels if any(obj in selected for obj in (vessel, *items_of(vessel)))]
    if len(chosen or vessels) > 1:
        raise InputError(_("The document has several vessels: select one in the tree as well."))
    return (chosen or vessels)[0]


def _sources_with_faces(vessel: Any) -> list[tuple[str, str]]:
    """Those of the hull, the deckhouses and the large plain parts."""
    large = (
        [obj for obj in (vessel, *items_of(vessel)) if is_vessel(obj) or kind_name(obj) == "Deckhouse"]
        if vessel
        else []
    )
    with_faces = [own_place(*link).source for obj in large for link in links_of(obj)]
    plain = [obj for obj in items_of(vessel) if kind_name(obj) == "Structure"] if vessel else []
    with_faces += [place.source for obj in plain for link in links_of(obj) if _is_large(place := own_place(*link))]
    return with_faces


def picked_places(vessel: Any) -> list[Any]:
    """The points that were clicked on the hull, a deckhouse or a large plain part, where no face is the opening."""

    def needs_point(place: Place) -> bool:
        if (place.root.Name, place.path) not in large:
            return False
        if not place.element:
            return True
        face = place.shape()
        return bool(len(face.Wires) > 1 or face.BoundBox.DiagonalLength > 2 * _LARGE)

    links, large = selected_links(vessel), _sources_with_faces(vessel)
    return list(CLICKS.points.values()) if links and all(needs_point(own_place(*link)) for link in links) else []


def selected_links(vessel: Any = None) -> list[Link]:
    """A click in the 3D view picks a face and means its part, except on the hull, a deckhouse or a large plain part."""
    links, with_faces = [], _sources_with_faces(vessel)
    for entry in FreeCADGui.Selection.getSelectionEx("", 0):
        for selected in entry.SubElementNames or ("",):
            # From FreeCAD 1.0, a face's name is preceded by its history, which starts with a semicolon.
            *names, element = (name for name in selected.split(".") if not name.startswith(";"))
            chain = [
                entry.Object.getSubObject("".join(f"{n}." for n in names[:k]), retType=1) for k in range(len(names) + 1)
            ]
            if kind_name(chain[-1]):
                continue
            # A body stays whole when features are added to it; its present tip would not.
            bodies = [k for k, obj in enumerate(chain) if obj.getLinkedObject(True).isDerivedFrom("PartDesign::Body")]
            depth = bodies[0] if bodies else len(names)
            source = entry.Object.Name, "".join(f"{name}." for name in names[:depth])
            face = element if element.startswith("Face") and source in with_faces else ""
            is_own = own_place(chain[depth]).source == source
            links.append((chain[depth], face) if is_own else (entry.Object, source[1] + face))
    return list(dict.fromkeys(links))
