"""Vehicles and their envelopes, strips, load combinations, collision and rating levels."""
