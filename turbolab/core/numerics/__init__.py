"""Curves, roots and inverse questions."""
