"""Factored checks: a module for each edition, the rules that they share, and their register."""
