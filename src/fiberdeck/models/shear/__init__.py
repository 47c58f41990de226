"""One-way shear strength of members without stirrups."""
