"""Labs on velocity triangles, and the paths and pictures that they share with the Francis lab."""
