"""The checks of beams and one-way slabs."""
