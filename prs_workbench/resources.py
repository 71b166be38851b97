"""Where the package's own files are."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent


def icon_folder() -> Path:
    """A wheel carries the icons inside the package; an add-on has them beside it."""
    return PACKAGE / "icons" if (PACKAGE / "icons").is_dir() else PACKAGE.parent / "icons"


def icon(name: str) -> str:
    return str(icon_folder() / f"PRS_{name}.svg")
