"""Drawings of fans and compressors."""
