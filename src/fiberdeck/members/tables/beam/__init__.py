"""The design file of a beam or a one-way slab."""
