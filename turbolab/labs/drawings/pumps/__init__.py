"""Drawings of pumps."""
