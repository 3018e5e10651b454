"""Quantities: reading them as students type them, and showing them."""
