"""The ``fiberdeck`` program: its commands, and how it ends."""

import errno
import io
import sys
from contextlib import suppress
from typing import Annotated, Any

import typer

from fiberdeck._version import __version__
from fiberdeck.cli.commands import members
from fiberdeck.cli.ending import BAD_INPUT, INTERRUPTED, PIPE_CLOSED, discard, stop, stop_on_fault
from fiberdeck.errors import InputError

_CONTEXT: dict[str, Any] = {"help_option_names": ["-h", "--help"]}
_CANNOT_WRITE = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO, errno.EBADF, errno.EINVAL)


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

    Exit status: 0 done, 1 a check failed or no design passes, 2 bad input, 3 unexpected error.
    """


def build(wanted: str = "") -> typer.Typer:
    """The program. For ``check`` and ``design``, which must start quickly, the rest is left out."""
    app = typer.Typer(
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        context_settings=_CONTEXT,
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
        provisions,
        rate,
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
    provisions.register(app)
    rate.register(app)
    reliability.register(app)
    reproduce.register(app)
    section.register(app)
    serve.register(app)
    sweep.register(app)


def _hide_types(command: Any) -> None:
    """Keep Python's names of types, such as ``<bool>`` and ``<str>``, out of the help."""
    for parameter in command.get_params(typer.Context(command, **_CONTEXT)):
        if parameter.param_type_name == "argument":
            parameter.display_type_rich = lambda ctx: None
        elif parameter.is_flag:
            parameter.metavar = ""
    for inner in getattr(command, "commands", {}).values():
        _hide_types(inner)


def _run() -> None:
    command = typer.main.get_command(build(*sys.argv[1:2]))
    _hide_types(command)
    try:
        command(prog_name="fiberdeck")
    except SystemExit as end:
        # Typer ends with status 1 on a closed pipe or an EOFError, as if a check had failed.
        cause = end.__context__
        if isinstance(cause, BrokenPipeError | typer.Abort):
            raise cause.__cause__ or cause from None
        raise
    finally:
        sys.stdout.flush()


def main() -> None:
    for name in ("stdout", "stderr"):
        if (stream := getattr(sys, name)) is None:  # The shell closed it.
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        _run()
    except SystemExit:
        raise
    except InputError as error:
        stop(str(error), BAD_INPUT)
    except KeyboardInterrupt:
        stop("Interrupted.", INTERRUPTED)
    except MemoryError:
        stop("There is not enough memory for this input. Split it into smaller parts.", BAD_INPUT)
    except OSError as error:
        _stop_on_system_error(error)
    except BaseException as error:  # A panic in a compiled library is not an Exception.
        stop_on_fault(error)


def _stop_on_system_error(error: OSError) -> None:
    if error.filename:
        stop(f"{error.filename}: {error.strerror}. Check the disk and try again.", BAD_INPUT)
    if not isinstance(error, BrokenPipeError) and error.errno not in _CANNOT_WRITE:
        stop_on_fault(error)
    with suppress(io.UnsupportedOperation):
        discard(sys.stdout.fileno())
    if isinstance(error, BrokenPipeError):
        sys.exit(PIPE_CLOSED)
    stop(f"standard output: {error.strerror}. Check the disk and try again.", BAD_INPUT)
