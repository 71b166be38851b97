"""Commands, panels, docks and the overlay.

The workbench, its commands, the tree and the editors of items import no third-party package, so that the workbench
opens where one is missing.
"""
