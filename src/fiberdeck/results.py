"""What every result can do: give its JSON, write its report and show itself in a notebook."""

import os
from abc import ABC, abstractmethod
from typing import Any, ClassVar

from fiberdeck.units import System

FORMAT = 1
"""The version of design files and of JSON output."""


class Result(ABC):
    """The base of results. ``page`` names the module in ``report.pages`` that lays it out."""

    page: ClassVar[str]

    @property
    def units(self) -> System:
        """The system that the result is shown in when no other is asked for."""
        return "si"

    @abstractmethod
    def to_dict(self, units: System | None = None) -> dict[str, Any]:
        """What ``--json`` prints."""

    def streamed(self, units: System | None = None) -> dict[str, Any]:
        """`to_dict`, with an iterator in place of a list that may be too long to hold."""
        return self.to_dict(units)

    def save_report(self, path: str | os.PathLike[str], units: System | None = None) -> list[str]:
        """Write the report as PDF or HTML, by the file's ending. Returns any warnings."""
        from fiberdeck.report import publish

        return publish.save(self, path, units)

    def _repr_html_(self) -> str:
        from fiberdeck.report import publish

        return publish.notebook(self)
