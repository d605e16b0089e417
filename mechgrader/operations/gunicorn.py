"""The site under gunicorn: `gunicorn -c python:mechgrader.operations.gunicorn`. Its flags override these."""

import ctypes
import gc
import os
import resource
import socket
import struct
from typing import Any

from django.db import connections
from gunicorn.glogging import Logger  # type: ignore[import-untyped]

from mechgrader import environment
from mechgrader.operations import logs

# Seconds for which a client may send or take nothing in the middle of a request.
CLIENT_PATIENCE = environment.seconds("MECHGRADER_CLIENT_PATIENCE", 30, at_most=3600)
LARGE_BYTES = 4_000_000

wsgi_app = "mechgrader.wsgi:application"
bind = "127.0.0.1:8000"

# Threads, because a request may wait a minute for a worker, or stream a long PDF.
worker_class = "gthread"
# Each thread keeps one database connection: at most 64 by default, of PostgreSQL's 100.
threads = environment.count("MECHGRADER_WEB_THREADS", 16, at_least=2)
workers = environment.count("MECHGRADER_WEB_PROCESSES", min(os.cpu_count() or 1, 4), at_least=1)
if not environment.redis_url():
    workers = 1  # The embedded worker takes all unfinished work for its own.

# A burst waits its turn, without a thread or a database connection, and is not refused.
backlog = 4096
worker_connections = 2048
# Longer than a proxy keeps an idle connection, so that it never sends on one that is closing.
keepalive = 75
# For a process that is stuck as a whole. It does not limit a request.
timeout = 120
graceful_timeout = 70
if os.access("/dev/shm", os.W_OK):
    worker_tmp_dir = "/dev/shm"  # A busy disk must not make a process look stuck.

preload_app = True
control_socket_disable = True
# Only MECHGRADER_PROXIES decides whether forwarded headers are believed.
secure_scheme_headers: dict[str, str] = {}
forwarder_headers = ""


class _Logger(Logger):  # type: ignore[misc]
    def setup(self, cfg: Any) -> None:
        super().setup(cfg)
        for handler in self.error_log.handlers:
            handler.setFormatter(logs.formatter())


logger_class = _Logger


def when_ready(server: Any) -> None:
    """Runs once, before the processes fork, so that they share what it loads."""
    from mechgrader.operations.warming import load_site

    _allow_open_files(2 * server.cfg.worker_connections)
    for listener in server.LISTENERS:
        _limit_patience(listener.sock)
    if server.cfg.preload_app:
        load_site()
        gc.collect()
        gc.freeze()  # Collections would otherwise walk, and so copy, all that is shared.


def post_request(_worker: Any, _request: Any, environ: dict[str, Any], response: Any) -> None:
    """Give back the memory that a large file took."""
    received = int(environ.get("CONTENT_LENGTH") or 0)
    if max(received, response.sent if response else 0) > LARGE_BYTES:
        connections.close_all()  # A connection's buffers never shrink, and each thread has its own.
        gc.collect()
        if trim := getattr(ctypes.CDLL(None), "malloc_trim", None):
            trim(0)


def _allow_open_files(wanted: int) -> None:
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= soft < wanted:
        resource.setrlimit(resource.RLIMIT_NOFILE, (wanted if hard < 0 else min(wanted, hard), hard))


def _limit_patience(listener: socket.socket) -> None:
    """Gunicorn's threads would wait for ever on a stalled client. Connections inherit these options."""
    seconds, fraction = divmod(CLIENT_PATIENCE, 1)
    patience = struct.pack("ll", int(seconds), int(fraction * 1e6))
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_RCVTIMEO, patience)
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_SNDTIMEO, patience)
    if hasattr(socket, "TCP_DEFER_ACCEPT") and listener.family != socket.AF_UNIX:
        # Browsers open connections ahead of need. Those stay with the kernel until they speak.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_DEFER_ACCEPT, 60)
