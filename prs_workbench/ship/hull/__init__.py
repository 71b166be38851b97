"""From the designer's surface to a hull, with its frame, its decks and its houses."""
