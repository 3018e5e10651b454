"""Labs on the scaling laws."""
