"""Factored checks, one module for each edition of a standard."""
