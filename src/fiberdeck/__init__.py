"""Design and check concrete bridge decks, slabs and beams reinforced with FRP bars."""

from fiberdeck._version import __version__
from fiberdeck.errors import InputError

__all__ = ["InputError", "__version__"]
