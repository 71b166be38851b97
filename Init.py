"""FreeCAD runs this at start-up. Its presence puts the add-on on Python's path, also without the GUI."""
