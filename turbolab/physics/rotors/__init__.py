"""Velocity triangles and Euler's equation."""
