"""Gauges, meters and the reduction of a pump test."""
