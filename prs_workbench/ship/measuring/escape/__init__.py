"""The connection probe for people: the zones of a ship, the ways between them, and which of those reach safety."""
