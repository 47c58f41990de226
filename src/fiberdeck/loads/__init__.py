"""Vehicles, strips and load combinations."""
