"""Concrete, bars, grids and the product catalogue."""
