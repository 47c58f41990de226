"""Beams and one-way slabs."""
