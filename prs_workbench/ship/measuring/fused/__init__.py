"""Holes, doorways and coamings that belong to the hull or to a house, and so are no parts of their own."""
