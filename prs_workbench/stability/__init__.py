"""Hydrostatics, equilibrium and righting levers. Nothing here knows a clause."""
