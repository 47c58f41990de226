"""The options that commands share, and the one way in which they show a result."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Protocol

import typer

from fiberdeck.errors import bad_input, legible
from fiberdeck.files.json_text import json_text
from fiberdeck.files.output import check_target
from fiberdeck.quantities import system_of

if TYPE_CHECKING:
    from fiberdeck.results import Result

DESIGN_PANEL = "Design"
RESEARCH_PANEL = "Models and tests"

DesignFile = Annotated[Path, typer.Argument(metavar="FILE", help="A design file in TOML.")]
UnitsOption = Annotated[
    str | None, typer.Option("--units", metavar="us|si", help="The units to show results in.")
]
ProfileOption = Annotated[
    Path | None,
    typer.Option(
        "--profile", metavar="FILE", help="A profile, in place of any that the file names."
    ),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print the results as JSON.")]
ReportOption = Annotated[
    Path | None,
    typer.Option("--report", metavar="FILE", help="Write a report: FILE.pdf or FILE.html."),
]


def valued(flag: str, metavar: str, text: str, **more: Any) -> Any:
    """An option that takes a value."""
    return typer.Option(flag, metavar=metavar, help=text, **more)


def check_own_name(flag: str, path: Path, others: Iterable[Path | None]) -> None:
    if any(other and path.resolve() == other.resolve() for other in others):
        raise bad_input(flag, "Another output has the same name.", "Give each its own.")


def number(text: str) -> float:
    """The ``parser`` of an option. Typer's own would answer in pydantic's words."""
    try:
        return float(text)
    except ValueError:
        raise typer.BadParameter(f'"{text}" is not a number. Write one such as 3.5.') from None


def whole_number(text: str) -> int:
    with suppress(ValueError):
        if float(text).is_integer():
            return int(float(text))
    raise typer.BadParameter(f'"{text}" is not a whole number. Write it in digits alone.')


class Output:
    """How a command shows its result. Made before the work, so that bad options fail at once."""

    def __init__(
        self,
        units: str | None,
        as_json: bool,
        report: Path | None,
        inputs: Iterable[Path] = (),
        endings: tuple[str, ...] = (".pdf", ".html"),
        *,
        short: bool = False,
    ) -> None:
        self.units = system_of(units, "--units")
        self.as_json = as_json
        self.report = report
        self._options = {"short": True} if short else {}
        if short and report is None:
            raise bad_input("--short", "This only affects the report.", "Add --report FILE.pdf.")
        if report is not None:
            check_target(report, endings, inputs)

    def show(self, result: "Result") -> None:
        if self.report is not None:
            warn(result.save_report(self.report, self.units, **self._options))
        if self.as_json:
            sys.stdout.writelines(json_text(result.streamed(self.units)))
            print()
        else:
            from fiberdeck.report import publish, terminal

            terminal.show(publish.summary(result, self.units))
        if self.report is not None:
            tell(f"Wrote {self.report}")


def tell(message: str) -> None:
    """Say something that is not a result, on standard error."""
    sys.stdout.flush()
    print(legible(message), file=sys.stderr)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        tell(f"warning: {warning}")


class Advance(Protocol):
    def __call__(self, done: int, total: int) -> None: ...


@contextmanager
def progress(description: str) -> Iterator[Advance]:
    """A progress bar on standard error, where that is a terminal."""
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    with Progress(
        *Progress.get_default_columns(),
        MofNCompleteColumn(),
        console=Console(stderr=True),
        transient=True,
    ) as bar:
        task = bar.add_task(description, total=None)

        def advance(done: int, total: int) -> None:
            bar.update(task, completed=done, total=total)

        yield advance
