"""Drawings of the flow through blades."""
