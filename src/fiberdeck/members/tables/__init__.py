"""The tables of the design files, and their validation."""
