"""The socket and the signals of `serve`. They come before Django, so that a busy port is known at once."""

import errno
import ipaddress
import os
import signal
import socket
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from mechgrader.cli.errors import CommandError


@contextmanager
def stop_on_signals() -> Iterator[None]:
    """Ctrl-C and SIGTERM both unwind the block, which then ends quietly."""
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)
    with suppress(KeyboardInterrupt):
        yield


def bind(host: str, port: int) -> socket.socket:
    """Bound but not yet listening: nobody gets in before the site is ready."""
    host = host.strip("[]")
    listener = None
    try:
        listener = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET)
        if os.name == "posix":  # A restart need not wait for old connections to time out.
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind((host, port))
    except (OSError, TypeError) as error:
        if listener:
            listener.close()
        raise cannot_listen(host, port, error) from error
    return listener


def cannot_listen(host: str, port: int, error: Exception) -> CommandError:
    if getattr(error, "errno", None) == errno.EADDRINUSE:
        return CommandError(f"Port {port} is already in use. Choose another with --port.")
    return CommandError(f"Cannot listen on {host!r}, port {port}: {getattr(error, 'strerror', error)}.")


def allow_hosts(host: str, listener: socket.socket) -> None:
    """Other machines may know this one by any name, unless MECHGRADER_ALLOWED_HOSTS lists them."""
    address = ipaddress.ip_address(listener.getsockname()[0])
    if not os.environ.get("MECHGRADER_ALLOWED_HOSTS", "").strip():
        os.environ["MECHGRADER_ALLOWED_HOSTS"] = f"{host},{address}" if address.is_loopback else "*"


def address_of(listener: socket.socket) -> str:
    """What to open in a browser on this machine."""
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"
