"""What the books on damage stability share."""
