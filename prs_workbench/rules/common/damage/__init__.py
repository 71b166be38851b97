"""What the books on damage stability share. Nothing here registers a check, or knows a book's clause numbers."""
