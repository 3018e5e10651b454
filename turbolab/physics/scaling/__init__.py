"""Similarity: coefficients, scaling laws and specific speed."""
