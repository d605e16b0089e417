"""Bodies past the limit, at the real server: a client that is still sending must get the refusal too."""

import json
from http.client import HTTPConnection

import pytest

from tests.support.processes import Installation

MEGABYTE = b"1,2\n" * 250_000


@pytest.fixture(scope="module")
def post(tmp_path_factory):
    with Installation(tmp_path_factory.mktemp("oversize")) as installation:
        server = installation.serve("--demo")
        token = installation.token("student1")

        def post(path, body, headers):
            connection = HTTPConnection("127.0.0.1", server.port, timeout=60)
            try:
                connection.request("POST", path, body, {"Authorization": f"Bearer {token}", **headers})
                response = connection.getresponse()
                return response.status, response.read().decode()
            finally:
                connection.close()

        yield post


@pytest.mark.parametrize(
    ("body", "headers"),
    [
        ([MEGABYTE] * 50 + [b"\n"], {"Content-Length": "50000001"}),
        ([MEGABYTE] * 80, {"Content-Length": "80000000"}),
        ([MEGABYTE] * 80, {}),
        (None, {"Content-Length": "9000000000", "Expect": "100-continue"}),
    ],
    ids=["by a byte", "by far", "in chunks", "asking first"],
)
def test_the_api_refuses_in_json(post, body, headers):
    status, reply = post("/api/v1/uploads/", body, headers)
    assert (status, json.loads(reply)["error"]["code"]) == (413, "too_large")
    assert "50 MB" in reply


def test_a_page_refuses_with_a_page(post):
    headers = {"Content-Length": "80000000", "Accept-Language": "it", "Referer": "/problems/1/curves/a/"}
    status, page = post("/problems/1/curves/a/", [MEGABYTE] * 80, headers)
    assert status == 413
    assert "Il file supera i 50 MB" in page
    assert 'href="/problems/1/curves/a/"' in page


def test_a_body_within_the_limit_arrives_whole_in_chunks(post):
    status, reply = post("/api/v1/uploads/", [MEGABYTE, b"3,4\n"], {})
    assert (status, json.loads(reply)["size"], json.loads(reply)["rows"]) == (201, 1_000_004, 250_001)
