"""Pumps and fans in series and in parallel."""
