"""Cavitation in pumps."""
