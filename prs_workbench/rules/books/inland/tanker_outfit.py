"""16.4 to 16.6: the requirements with no number, which the book repeats for tankers of types G, C and N."""

from prs_workbench.language import N_
from prs_workbench.rules.engine.targets import the_ship

from .book import BOOK
from .guards import bulwarks

_WITHSTANDS_CARGO = N_("All that the cargo can touch stands it")
BOOK.confirm("16.4.2.1", _WITHSTANDS_CARGO, the_ship)
BOOK.confirm("16.5.2.1", _WITHSTANDS_CARGO, the_ship)
BOOK.confirm("16.6.2.1", _WITHSTANDS_CARGO, the_ship)

_BANNED_MATERIALS = N_(
    "No part in the cargo area that has no Material is of wood, aluminium or plastic, but as allowed"
)
BOOK.confirm("16.4.2.2", _BANNED_MATERIALS, the_ship)
BOOK.confirm("16.5.2.2", _BANNED_MATERIALS, the_ship)
BOOK.confirm("16.6.2.2", _BANNED_MATERIALS, the_ship)

_OUTFIT = N_("The outfit of the accommodation and the wheelhouse hardly burns, and gives off no poison")
BOOK.confirm("16.4.2.6", _OUTFIT, the_ship)
BOOK.confirm("16.5.2.6", _OUTFIT, the_ship)
BOOK.confirm("16.6.2.6", _OUTFIT, the_ship)

_PAINT = N_("The paint in the cargo area makes no sparks")
BOOK.confirm("16.4.2.7", _PAINT, the_ship)
BOOK.confirm("16.5.2.7", _PAINT, the_ship)
BOOK.confirm("16.6.2.7", _PAINT, the_ship)

_BOAT = N_("A plastic boat hardly burns")
BOOK.confirm("16.4.2.8", _BOAT, the_ship)
BOOK.confirm("16.5.2.8", _BOAT, the_ship)
BOOK.confirm("16.6.2.8", _BOAT, the_ship)

_NO_GAS = N_("No gas can reach the accommodation or the service rooms")
BOOK.confirm("16.4.3.1", _NO_GAS, the_ship)
BOOK.confirm("16.5.3.1", _NO_GAS, the_ship)
BOOK.confirm("16.6.3.1", _NO_GAS, the_ship)

_BULWARKS = N_("The openings in the bulwarks are large enough")
BOOK.confirm("16.4.3.3", _BULWARKS, bulwarks)
BOOK.confirm("16.5.3.3", _BULWARKS, bulwarks)
BOOK.confirm("16.6.3.3", _BULWARKS, bulwarks)

_NOTICES = N_("Notices on both sides forbid boarding")
BOOK.confirm("16.4.5", _NOTICES, the_ship)
BOOK.confirm("16.5.5", _NOTICES, the_ship)
BOOK.confirm("16.6.5", _NOTICES, the_ship)

_ESCAPES = N_("Each room whose entrance goes under when she is damaged has an escape hatch")
BOOK.confirm("16.4.6", _ESCAPES, the_ship)
BOOK.confirm("16.5.6", _ESCAPES, the_ship)
BOOK.confirm("16.6.6", _ESCAPES, the_ship)

_FLAME_SCREENS = N_("The air pipes of fuel tanks have flame screens")
BOOK.confirm("16.4.8", _FLAME_SCREENS, the_ship)
BOOK.confirm("16.5.8", _FLAME_SCREENS, the_ship)
BOOK.confirm("16.6.8", _FLAME_SCREENS, the_ship)

_SILLS = N_("Sills and coamings")
BOOK.heading("16.4.3.2", _SILLS)
BOOK.heading("16.5.3.2", _SILLS)
BOOK.heading("16.6.3.2", _SILLS)

_GASTIGHT = N_("The cargo tanks close gastight")
BOOK.confirm("16.4.4.2", _GASTIGHT, the_ship)
BOOK.confirm("16.5.4.3", _GASTIGHT, the_ship)
BOOK.confirm("16.6.4.3", _GASTIGHT, the_ship)

_NO_SPARKS = N_("Their closures make no sparks")
BOOK.confirm("16.5.4.4", _NO_SPARKS, the_ship)
BOOK.confirm("16.6.4.4", _NO_SPARKS, the_ship)

_WOOD_ALUMINIUM_PLASTIC = N_("Where wood, aluminium and plastic are allowed")
BOOK.informative("16.4.2.3", _WOOD_ALUMINIUM_PLASTIC)
BOOK.informative("16.5.2.3", _WOOD_ALUMINIUM_PLASTIC)
BOOK.informative("16.6.2.3", _WOOD_ALUMINIUM_PLASTIC)

_WOOD_PLASTIC = N_("Where wood and plastic are allowed")
BOOK.informative("16.4.2.4", _WOOD_PLASTIC)
BOOK.informative("16.5.2.4", _WOOD_PLASTIC)
BOOK.informative("16.6.2.4", _WOOD_PLASTIC)

_PLASTIC_RUBBER = N_("Where plastic and rubber are allowed")
BOOK.informative("16.4.2.5", _PLASTIC_RUBBER)
BOOK.informative("16.5.2.5", _PLASTIC_RUBBER)
BOOK.informative("16.6.2.5", _PLASTIC_RUBBER)

BOOK.applied("16.6.3.4", N_("What a tanker of open type N is spared"), "16.6.3.2.1")
