"""The `prs` command. Any Python can also run this file by its path, with nothing installed."""

import sys
from importlib import import_module
from pathlib import Path

if not __package__:
    # Only for this import: the folder around the package may hold packages for another Python.
    sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
    import_module("prs_workbench")
    del sys.path[0]

sys.exit(import_module("prs_workbench.cli.main").main())
