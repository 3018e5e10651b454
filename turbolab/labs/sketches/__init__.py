"""Pieces of machines that labs and drawings share."""
