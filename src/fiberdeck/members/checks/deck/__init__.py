"""The checks of decks and precast panels."""
