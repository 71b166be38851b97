"""What a part with no mark probably is: by its labels, by its shape and place, and by its likeness to marked parts."""
