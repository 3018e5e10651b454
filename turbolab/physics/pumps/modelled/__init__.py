"""Pumps that come from our own models, and not from data."""
