"""Design and check concrete decks, slabs and beams reinforced with FRP bars.

The names here are the public interface. Each is imported when it is first used.
"""

from functools import cache, wraps
from typing import TYPE_CHECKING, Any

from fiberdeck import results
from fiberdeck._version import __version__
from fiberdeck.errors import InputError

if TYPE_CHECKING:
    from fiberdeck.api.calibration import calibrate
    from fiberdeck.api.comparison import compare
    from fiberdeck.api.drawings import drawing, save_drawing, save_schedule, schedule
    from fiberdeck.api.lab import lab_cracks, lab_cyclic, lab_tensile
    from fiberdeck.api.members import check, design, load, save
    from fiberdeck.api.provisions import provisions, save_confirmations
    from fiberdeck.api.rating import rate
    from fiberdeck.api.reliability import reliability
    from fiberdeck.api.reproduction import reproduce
    from fiberdeck.api.section import Concrete, Layer, Section, section
    from fiberdeck.api.signatures import beam, deck, deflection, flexure, panel, punching, shear
    from fiberdeck.api.starting import catalogue, json_schema, template
    from fiberdeck.api.sweep import sweep
    from fiberdeck.api.tables import evaluate, list_models, predict, save_table

__all__ = [
    "Concrete",
    "InputError",
    "Layer",
    "Section",
    "__version__",
    "beam",
    "calibrate",
    "catalogue",
    "check",
    "compare",
    "deck",
    "deflection",
    "design",
    "drawing",
    "evaluate",
    "flexure",
    "json_schema",
    "lab_cracks",
    "lab_cyclic",
    "lab_tensile",
    "list_models",
    "load",
    "panel",
    "predict",
    "provisions",
    "punching",
    "rate",
    "reliability",
    "reproduce",
    "save",
    "save_confirmations",
    "save_drawing",
    "save_schedule",
    "save_table",
    "schedule",
    "section",
    "shear",
    "sweep",
    "template",
]


def __dir__() -> list[str]:
    return __all__


if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        match name:
            case "load" | "check" | "design" | "save":
                from fiberdeck.api import members as home
            case "template" | "catalogue" | "json_schema":
                from fiberdeck.api import starting as home
            case "compare":
                from fiberdeck.api import comparison as home
            case "schedule" | "save_schedule" | "drawing" | "save_drawing":
                from fiberdeck.api import drawings as home
            case "provisions" | "save_confirmations":
                from fiberdeck.api import provisions as home
            case "rate":
                from fiberdeck.api import rating as home
            case "reliability":
                from fiberdeck.api import reliability as home
            case "sweep":
                from fiberdeck.api import sweep as home
            case "section" | "Section" | "Concrete" | "Layer":
                from fiberdeck.api import section as home
            case "list_models" | "predict" | "evaluate" | "save_table":
                from fiberdeck.api import tables as home
            case "calibrate":
                from fiberdeck.api import calibration as home
            case "reproduce":
                from fiberdeck.api import reproduction as home
            case "lab_tensile" | "lab_cyclic" | "lab_cracks":
                from fiberdeck.api import lab as home
            case "deck" | "panel" | "beam":
                from fiberdeck.api.keywords import builder_of

                return builder_of(name)
            case "shear" | "punching" | "flexure" | "deflection":
                from fiberdeck.api.functions import functions_of

                return functions_of(name)
            case _:
                raise AttributeError(f"module 'fiberdeck' has no attribute '{name}'")
        found = getattr(home, name)
        return found if isinstance(found, type) else _public(found)


@cache
def _public(function: Any) -> Any:
    """The function as a program calls it: its errors name arguments, and not flags."""

    @wraps(function)
    def call(*arguments: Any, **keywords: Any) -> Any:
        try:
            return function(*arguments, **keywords)
        except InputError as error:
            from fiberdeck.wording import for_python

            raise for_python(error) from None

    call.__module__ = __name__
    return call


def _publisher() -> results.Publisher:
    from fiberdeck.report import publish

    return publish


def _presenter() -> results.Presenter:
    from fiberdeck.report import notebook

    return notebook


results.publish_with(_publisher, _presenter)
