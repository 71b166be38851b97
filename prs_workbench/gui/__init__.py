"""Commands, panels, docks and the overlay.

`workbench`, `commands`, `messages` and `tree` import no third-party package, so that the workbench opens
where one is missing.
"""
