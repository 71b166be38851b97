import gc
import os
import tempfile

import pytest

# FreeCAD reads these once, when it is first imported, and would otherwise use the real profile.
_home = tempfile.TemporaryDirectory(prefix="prs-tests-")
os.environ.setdefault("PRS_TEST_HOME", _home.name)
os.environ["FREECAD_USER_HOME"] = os.environ["PRS_TEST_HOME"]

from prs_workbench.installation import import_freecad  # noqa: E402

import_freecad()

_KEPT_HULLS = 12
_hulls = {}
# If one of these began last, the other core would stand idle.
_LONG = ("tests/gui/", "tests/test_installation.py")


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: not item.nodeid.startswith(_LONG))


def pytest_collection_finish():
    gc.freeze()  # Or each full collection goes through all the modules and tests again.


@pytest.fixture
def doc():
    import FreeCAD

    before = set(FreeCAD.listDocuments())
    document = FreeCAD.newDocument("Test")
    document.UndoMode = 1
    yield document
    for name in set(FreeCAD.listDocuments()) - before:
        FreeCAD.closeDocument(name)


@pytest.fixture(scope="session")
def workboat_file(tmp_path_factory):
    from prs_workbench.examples import write_example

    path = tmp_path_factory.mktemp("example") / "workboat.FCStd"
    write_example("workboat", path)
    return path


@pytest.fixture(scope="session")
def barge_file(tmp_path_factory):
    """Quick to check. Her door's sill is 180 mm, and needs 230."""
    import FreeCAD
    from models import barge_with_a_low_door

    path, document = tmp_path_factory.mktemp("barge") / "barge.FCStd", FreeCAD.newDocument("Barge")
    barge_with_a_low_door(document)
    document.saveAs(str(path))
    FreeCAD.closeDocument(document.Name)
    return path


@pytest.fixture
def rough_hulls(monkeypatch):
    """Meshed to 0.5 % of their volume, for long tests in which no figure is compared with a known one."""
    monkeypatch.setattr("prs_workbench.host.hulls._VOLUME_ERROR", 5e-3)
    monkeypatch.setattr("prs_workbench.host.hulls._DECK_DEFLECTION", 50)


@pytest.fixture
def shared_hulls(monkeypatch):
    """A hull that an earlier test drew in just the same way is not meshed again, and keeps what it has remembered."""
    from prs_workbench.host import hulls
    from prs_workbench.language import current_language

    def shared(label, bodies, meshes, options):
        if meshes:
            return refined(label, bodies, meshes, options)
        drawing = tuple(body.copy().exportBrepToString() for body in bodies)
        key = label, drawing, options, current_language(), hulls._VOLUME_ERROR, hulls._DECK_DEFLECTION
        _hulls[key] = _hulls.pop(key, None) or refined(label, bodies, meshes, options)
        if len(_hulls) > _KEPT_HULLS:
            del _hulls[next(iter(_hulls))]
        return _hulls[key]

    refined = hulls._refined
    monkeypatch.setattr(hulls, "_refined", shared)


@pytest.fixture
def lone_holds(monkeypatch):
    """Lets a damage criterion pass on a barge that has only the spaces that are to be flooded."""
    monkeypatch.setattr("prs_workbench.rules.common.damage.damage_checks.unless_undivided", lambda ship, found: found)
