"""Pieces of machines that labs and drawings share.

A piece is drawn in a `View`, which gives it a place, a size and a turn. What turns is a piece apart from its casing,
centred on the view's origin, so that it can be animated. Seen from the front, rotors turn clockwise unless they say so.
"""
