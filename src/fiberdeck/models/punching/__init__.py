"""Punching strength of slabs under a concentrated load."""
