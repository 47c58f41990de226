"""What every request must pass: it comes from this server's own page, and is not too large."""

import socket
from collections.abc import Iterable
from ipaddress import ip_address
from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from fiberdeck.errors import Problem
from fiberdeck.web.answers import refusal

LARGEST_UPLOAD = 20_000_000
TOO_LARGE = f"The upload is larger than the limit of {LARGEST_UPLOAD / 1e6:g} MB."

_LOOPBACK = ("localhost", "127.0.0.1", "::1")
_HEADERS = {
    # Inline styles set the length of the reports' bars, and figures come as data.
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; base-uri 'none'; "
    "style-src 'self' 'unsafe-inline'; form-action 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
}


def is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def own_names(host: str) -> list[str]:
    """The names by which a server on this address may be called."""
    return [*_LOOPBACK, host, *(() if is_loopback(host) else (socket.gethostname(),))]


class Guard:
    """Another site can reach a local server by a name of its own or by a form: refuse both."""

    def __init__(self, app: ASGIApp, names: Iterable[str]) -> None:
        self.app = app
        self.names = {name.lower() for name in names}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        received = 0

        async def counted() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > LARGEST_UPLOAD:
                raise HTTPException(413, TOO_LARGE)
            return message

        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        return await (self._refusal(scope) or self.app)(scope, counted, with_headers)

    def _refusal(self, scope: Scope) -> ASGIApp | None:
        headers = Headers(scope=scope)
        host, length = headers.get("host", ""), headers.get("content-length", "")
        address = (scope.get("server") or ("localhost",))[0]
        mend = "Open the address that fiberdeck serve printed."
        if _name(host) not in {*self.names, address}:
            return refusal(403, Problem("Host", "This is not a name of this server.", mend))
        if headers.get("origin", f"http://{host}").lower() != f"http://{host}".lower():
            return refusal(403, Problem("Origin", "The request comes from another site.", mend))
        if length.isdecimal() and int(length) > LARGEST_UPLOAD:
            return refusal(413, Problem("", TOO_LARGE, "The command line reads larger tables."))
        return None


def _name(host: str) -> str | None:
    try:
        return None if "@" in host else urlsplit(f"//{host}").hostname
    except ValueError:
        return None
