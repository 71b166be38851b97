"""Weight lists, as people save them."""
