"""Drawings of water turbines."""
