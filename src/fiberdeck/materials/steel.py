"""Reinforcing steel, as the equations for FRP compare their bars with it."""

STEEL_MODULUS = 200_000.0
