"""Decks, panels and beams: demands and a code give checks; a search gives a design."""
