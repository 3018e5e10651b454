"""Pumps and fans: their curves, and where they run in a system."""
