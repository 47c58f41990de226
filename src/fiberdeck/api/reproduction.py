"""Recompute the papers' printed tables."""

from fiberdeck.studies.reproduce import reproduce

__all__ = ["reproduce"]
