"""The design file of a deck or of a precast panel."""
