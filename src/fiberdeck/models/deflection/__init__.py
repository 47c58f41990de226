"""Deflection: the published methods, our own, and both on members and on tables of specimens."""
