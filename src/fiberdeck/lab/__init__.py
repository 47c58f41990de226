"""Reduction of laboratory test records."""
