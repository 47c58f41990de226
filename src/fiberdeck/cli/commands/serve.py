"""``fiberdeck serve``."""

from contextlib import suppress
from importlib.util import find_spec
from typing import Annotated

import typer

from fiberdeck.cli.common import DESIGN_PANEL, tell, whole_number
from fiberdeck.errors import bad_input

PORT = 8440
_LAST_PORT = 65535


def serve(
    port: Annotated[
        int,
        typer.Option(parser=whole_number, metavar="NUMBER", help="The port; 0 takes any free one."),
    ] = PORT,
    host: Annotated[
        str,
        typer.Option(
            metavar="ADDRESS",
            help="The address to listen on. Any but the default may let other computers in.",
        ),
    ] = "127.0.0.1",
    browser: Annotated[bool, typer.Option(help="Open the page in a browser.")] = True,
) -> None:
    """Open a web page, on this computer, for designing and for the models."""
    if not 0 <= port <= _LAST_PORT:
        raise bad_input("--port", f"{port} is not a port.", f"Give one from 0 to {_LAST_PORT}.")
    if not (find_spec("fastapi") and find_spec("uvicorn")):
        mend = 'Install the web extra: pip install "fiberdeck[web]"'
        raise bad_input("serve", "The web page needs FastAPI and Uvicorn.", mend)
    import threading
    import webbrowser

    from fiberdeck.web import guard, server

    with server.listen(host, port) as listener, suppress(KeyboardInterrupt):
        if not guard.is_loopback(listener.getsockname()[0]):
            tell(
                f"warning: {host} is not a loopback address. Anyone who can reach it can use the "
                "page, which has no password and no encryption."
            )
        running, address = server.prepare(host), server.address_of(listener)
        print(address, flush=True)
        tell("fiberdeck is serving its page at this address. Press Ctrl-C to stop.")
        if browser:
            # Opening some browsers does not return until they close.
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        running.run([listener])


def register(app: typer.Typer) -> None:
    app.command(rich_help_panel=DESIGN_PANEL)(serve)
