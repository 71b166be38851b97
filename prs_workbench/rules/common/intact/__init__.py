"""What the books on intact stability share."""
