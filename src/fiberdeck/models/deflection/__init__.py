"""Deflection: the published methods, our own, and both on members and on tables of specimens."""

from fiberdeck.models.deflection.table import FAMILY

__all__ = ["FAMILY"]
