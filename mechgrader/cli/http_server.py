"""Waitress, set up so that the site itself answers a body that is too large.

Left alone, Waitress closes the connection while the client is still sending, and most clients then report
a network fault in place of the refusal.
"""

import socket
from typing import Any

from waitress.buffers import OverflowableBuffer
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.server import BaseWSGIServer, create_server

from mechgrader.curves.oversize import MOST_BODY_BYTES

# Past this, a body is not worth receiving even to refuse it.
MOST_RECEIVED_BYTES = 2_000_000_000


class _Body(OverflowableBuffer):
    """Counts all that arrives, and keeps only its first bytes."""

    def __init__(self, overflow: int, keep: int) -> None:
        super().__init__(overflow)
        self._keep, self._arrived = keep, 0

    def __len__(self) -> int:
        return self._arrived

    def append(self, s: bytes) -> None:
        if self._arrived < self._keep:
            super().append(s)
        self._arrived += len(s)


class _Parser(HTTPRequestParser):
    def parse_header(self, header_plus: bytes) -> None:
        super().parse_header(header_plus)
        too_large = self.content_length > MOST_BODY_BYTES
        if too_large and self.expect_continue:
            # This client asks before it sends, so it is answered now.
            self.expect_continue, self.body_rcv, self.content_length = False, None, 0
            self.headers = {**self.headers, "CONNECTION": "close"}
        elif self.body_rcv is not None:
            self.body_rcv.buf = _Body(self.adj.inbuf_overflow, keep=0 if too_large else MOST_BODY_BYTES)


class _Channel(HTTPChannel):
    parser_class = _Parser


def make_server(application: Any, listener: socket.socket) -> BaseWSGIServer:
    server = create_server(
        application,
        sockets=[listener],
        threads=16,
        connection_limit=500,
        asyncore_use_poll=True,
        recv_bytes=256 * 1024,
        max_request_body_size=MOST_RECEIVED_BYTES,
        ident="mechgrader",
    )
    assert isinstance(server, BaseWSGIServer)  # As there is one socket.
    server.channel_class = _Channel
    return server
