"""Decks on parallel girders, cast in place or in precast panels."""
