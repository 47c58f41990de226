"""Design and check concrete decks, slabs and beams reinforced with FRP bars.

The names here are the public interface. Each is imported when it is first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from fiberdeck._version import __version__
from fiberdeck.errors import InputError

if TYPE_CHECKING:
    from fiberdeck.api.members import check, design, load, save

_HOMES = {
    "members": ("check", "design", "load", "save"),
}
__all__ = ["InputError", "__version__", "check", "design", "load", "save"]


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"fiberdeck.api.{module}"), name)
    raise AttributeError(f"module 'fiberdeck' has no attribute '{name}'")


def __dir__() -> list[str]:
    return list(__all__)
