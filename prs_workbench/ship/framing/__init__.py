"""A boat's plating as panels, and her stiffeners as spans."""
