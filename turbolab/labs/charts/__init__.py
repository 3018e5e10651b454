"""`tl.plot`. Each subject says which curves and points its things have, as a `Chart`, and `figure` draws any chart."""
