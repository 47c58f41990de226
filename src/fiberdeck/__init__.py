"""Design and check concrete decks, slabs and beams reinforced with FRP bars.

The names here are the public interface. Each is imported when it is first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from fiberdeck._version import __version__ as __version__
from fiberdeck.errors import InputError as InputError

if TYPE_CHECKING:
    from fiberdeck.api.calibration import calibrate as calibrate
    from fiberdeck.api.comparison import compare as compare
    from fiberdeck.api.drawings import drawing as drawing
    from fiberdeck.api.drawings import save_drawing as save_drawing
    from fiberdeck.api.drawings import save_schedule as save_schedule
    from fiberdeck.api.drawings import schedule as schedule
    from fiberdeck.api.lab import lab_cracks as lab_cracks
    from fiberdeck.api.lab import lab_cyclic as lab_cyclic
    from fiberdeck.api.lab import lab_tensile as lab_tensile
    from fiberdeck.api.members import check as check
    from fiberdeck.api.members import design as design
    from fiberdeck.api.members import load as load
    from fiberdeck.api.members import save as save
    from fiberdeck.api.reliability import reliability as reliability
    from fiberdeck.api.reproduction import reproduce as reproduce
    from fiberdeck.api.section import Concrete as Concrete
    from fiberdeck.api.section import Layer as Layer
    from fiberdeck.api.section import Section as Section
    from fiberdeck.api.section import section as section
    from fiberdeck.api.starting import catalogue as catalogue
    from fiberdeck.api.starting import json_schema as json_schema
    from fiberdeck.api.starting import template as template
    from fiberdeck.api.sweep import sweep as sweep
    from fiberdeck.api.tables import evaluate as evaluate
    from fiberdeck.api.tables import list_models as list_models
    from fiberdeck.api.tables import predict as predict
    from fiberdeck.api.tables import save_table as save_table

_MODULES = {
    "members": ("load", "check", "design", "save"),
    "starting": ("template", "catalogue", "json_schema"),
    "comparison": ("compare",),
    "drawings": ("schedule", "save_schedule", "drawing", "save_drawing"),
    "reliability": ("reliability",),
    "sweep": ("sweep",),
    "section": ("section", "Section", "Concrete", "Layer"),
    "tables": ("list_models", "predict", "evaluate", "save_table"),
    "calibration": ("calibrate",),
    "reproduction": ("reproduce",),
    "lab": ("lab_tensile", "lab_cyclic", "lab_cracks"),
}
_HOMES = {name: module for module, names in _MODULES.items() for name in names}
__all__ = [*_HOMES, "InputError", "__version__"]


def __dir__() -> list[str]:
    return __all__


if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'fiberdeck' has no attribute '{name}'")
        return getattr(import_module(f"fiberdeck.api.{_HOMES[name]}"), name)
