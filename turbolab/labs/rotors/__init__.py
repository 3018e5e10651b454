"""Labs on velocity triangles."""
