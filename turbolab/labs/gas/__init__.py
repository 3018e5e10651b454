"""Labs on fans and compressors."""
