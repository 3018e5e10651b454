"""Drawings of wind turbines and propellers."""
