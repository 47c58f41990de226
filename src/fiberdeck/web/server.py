"""Listening on an address, and serving the application there."""

import os
import socket

import uvicorn

from fiberdeck.api import members
from fiberdeck.errors import bad_input
from fiberdeck.web import member_view
from fiberdeck.web.app import create_app
from fiberdeck.web.start import contents


def listen(host: str, port: int) -> socket.socket:
    """A socket that already takes connections. Port 0 is any free one."""
    try:
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
    except (OSError, UnicodeError):
        raise bad_input("--host", f'"{host}" is not an address.', "Leave the option out.") from None
    try:
        listener = socket.create_server(address[:2], family=family)
    except OSError as error:
        cause = f"Cannot listen on {host}, port {port}: {os.strerror(error.errno or 0)}."
        mend = "If fiberdeck is not serving there already, choose another --port or --host."
        raise bad_input("", cause, mend) from None
    # Without it a short answer waits some 40 ms for its headers to be acknowledged.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def address_of(listener: socket.socket) -> str:
    """Where a browser on this computer finds the page."""
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


def prepare(host: str) -> uvicorn.Server:
    """A server that has worked one deck, so that its first answer is as quick as the rest."""
    member_view.member(members.check(contents()["templates"]["deck"]["us"]["design"]))
    config = uvicorn.Config(
        create_app(host),
        log_level="warning",
        lifespan="off",
        ws="none",
        proxy_headers=False,
        timeout_graceful_shutdown=2,
    )
    return uvicorn.Server(config)
