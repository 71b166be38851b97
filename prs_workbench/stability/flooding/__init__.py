"""Compartments, the damages that can open them, and the ship that is flooded."""
