"""What every result can do: give its JSON, write its report and show itself in a notebook."""

import os
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, ClassVar, Protocol

if TYPE_CHECKING:
    from fiberdeck.units import System

FORMAT = 1
"""The version of design files and of JSON output."""


class Publisher(Protocol):
    """What results need of ``report.publish``, which lies in a layer above them."""

    def save(
        self,
        result: "Result",
        path: str | os.PathLike[str],
        units: "System | None",
        short: bool = False,
    ) -> list[str]: ...

    def notebook(self, result: "Result") -> str: ...


class Result(ABC):
    """The base of results. ``report.publish`` chooses the module that lays one out by ``page``."""

    page: ClassVar[str]
    endings: ClassVar[tuple[str, ...]] = (".pdf", ".html")
    """Those that its report may have."""
    _publisher: ClassVar[Callable[[], Publisher]]

    @property
    def units(self) -> "System":
        """The system that the result is shown in when no other is asked for."""
        return "si"

    @abstractmethod
    def to_dict(self, units: "System | None" = None) -> dict[str, Any]:
        """What ``--json`` prints."""

    def streamed(self, units: "System | None" = None) -> dict[str, Any]:
        """`to_dict`, with an iterator in place of a list that may be too long to hold."""
        return self.to_dict(units)

    def save_report(self, path: str | os.PathLike[str], units: "System | None" = None) -> list[str]:
        """Write the report as PDF or HTML, by the file's ending. Returns any warnings."""
        return Result._publisher().save(self, path, units)

    def _repr_html_(self) -> str:
        return Result._publisher().notebook(self)


def publish_with(publisher: Callable[[], Publisher]) -> None:
    """Called by the package's ``__init__``, and so before any result can be made or unpickled."""
    Result._publisher = publisher
