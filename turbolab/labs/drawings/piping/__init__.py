"""Drawings of pumps in their pipework."""
