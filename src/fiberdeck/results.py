"""What every result can do: give its JSON, its table and its figure, and show or report itself."""

import os
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, ClassVar, Protocol

if TYPE_CHECKING:
    import pandas
    from matplotlib.figure import Figure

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


class Presenter(Protocol):
    """What they need of ``report.notebook``."""

    def text(self, result: "Result") -> str: ...

    def cell(self, result: "Result") -> str: ...

    def plot(self, result: "Result", units: "System | None") -> "Figure": ...

    def frame(self, result: "Result", units: "System | None") -> "pandas.DataFrame": ...


class Result(ABC):
    """The base of results. ``report.publish`` chooses the module that lays one out by ``page``."""

    page: ClassVar[str]
    endings: ClassVar[tuple[str, ...]] = (".pdf", ".html")
    """The file endings that its report may have."""
    _publisher: ClassVar[Callable[[], Publisher]]
    _presenter: ClassVar[Callable[[], Presenter]]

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

    def to_frame(self, units: "System | None" = None) -> "pandas.DataFrame":
        """The main table. A column's unit is in its heading, or in the column ``unit``."""
        return Result._presenter().frame(self, units)

    def plot(self, units: "System | None" = None) -> "Figure":
        """The main chart, as a new Matplotlib figure."""
        return Result._presenter().plot(self, units)

    def __str__(self) -> str:
        """The summary that the command prints."""
        return Result._presenter().text(self)

    def _repr_html_(self) -> str:
        return Result._presenter().cell(self)

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        """IPython would take a dataclass's ``repr``, which may run to pages, for the plain text."""
        return {"text/plain": str(self)}


def publish_with(publisher: Callable[[], Publisher], presenter: Callable[[], Presenter]) -> None:
    """Called by the package's ``__init__``, and so before any result can be made or unpickled."""
    Result._publisher, Result._presenter = publisher, presenter
