import socket
from contextlib import ExitStack

from tests.support.processes import Installation, Server

UNFINISHED = b"GET /healthz HTTP/1.1\r\nHost: loc"


def test_stalled_clients_give_their_threads_back(tmp_path):
    variables = {"MECHGRADER_WEB_THREADS": "2", "MECHGRADER_CLIENT_PATIENCE": "0.5"}
    with Installation(tmp_path, **variables) as installation, ExitStack() as clients:
        assert installation.run("migrate").stdout == "The database is up to date.\n"
        arguments = ("-c", "python:mechgrader.operations.gunicorn", "--bind", "127.0.0.1:0")
        process = installation.start(*arguments, program="gunicorn")
        port = int(process.wait_for(r"(?s)Listening at: http://127\.0\.0\.1:(\d+).*Booting worker")[1])
        for _client in range(4):
            clients.enter_context(socket.create_connection(("127.0.0.1", port))).sendall(UNFINISHED)
        reply = Server(process.popen, process.log, port).call("/readyz")
        assert reply == (200, {"status": "ok", "database": "ok", "broker": "embedded"})
        assert process.output.count("Booting worker") == 1


def test_the_sweeper_does_not_run_beside_an_embedded_worker(tmp_path):
    done = Installation(tmp_path).run("sweep")
    assert (done.returncode, "needs REDIS_URL" in done.stderr) == (1, True)
