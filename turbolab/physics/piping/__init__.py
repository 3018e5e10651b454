"""Pipes, fittings and the systems made of them."""
