"""Labs on pumps and their systems."""
