"""Judging a typed answer, and verifying a solution against the key."""
