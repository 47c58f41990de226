"""Sections and continuous beams. Nothing here knows a standard."""
