"""The ``fiberdeck`` program: its commands, and how it ends."""

import io
import os
import sys
from typing import Annotated, NoReturn

import typer

from fiberdeck._version import __version__
from fiberdeck.cli.commands import members
from fiberdeck.errors import InputError

BAD_INPUT = 2
INTERRUPTED = 130
PIPE_CLOSED = 141


def _print_version(asked: bool) -> None:
    if asked:
        print(f"fiberdeck {__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Design and check concrete decks, slabs and beams reinforced with FRP bars.

    Start with: fiberdeck new deck > deck.toml

    Exit status: 0 done, 1 a check failed or no design passes, 2 bad input.
    """


def build(wanted: str = "") -> typer.Typer:
    """The program. For ``check`` and ``design``, which must start quickly, the rest is left out."""
    app = typer.Typer(
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_options)
    members.register(app)
    if wanted not in ("check", "design"):
        _register_others(app)
    return app


def _register_others(app: typer.Typer) -> None:
    from fiberdeck.cli.commands import (
        calibrate,
        compare,
        lab,
        predict,
        reliability,
        reproduce,
        section,
        serve,
        sweep,
    )

    calibrate.register(app)
    compare.register(app)
    lab.register(app)
    predict.register(app)
    reliability.register(app)
    reproduce.register(app)
    section.register(app)
    serve.register(app)
    sweep.register(app)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        try:
            build(*sys.argv[1:2])(prog_name="fiberdeck")
        except SystemExit as stop:
            # Typer ends with status 1 on a closed pipe, which here means that a check failed.
            if isinstance(stop.__context__, BrokenPipeError):
                raise stop.__context__ from None
            raise
        finally:
            sys.stdout.flush()
    except InputError as error:
        _stop(str(error), BAD_INPUT)
    except KeyboardInterrupt:
        _stop("Interrupted.", INTERRUPTED)
    except MemoryError:
        _stop("There is not enough memory for this input. Split it into smaller parts.", BAD_INPUT)
    except OSError as error:
        # Standard output is unusable, and Python would fail on it again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            sys.exit(PIPE_CLOSED)
        place = error.filename or "standard output"
        _stop(f"{place}: {error.strerror or error}. Check the disk and try again.", BAD_INPUT)


def _stop(message: str, status: int) -> NoReturn:
    print(message, file=sys.stderr)
    sys.exit(status)
