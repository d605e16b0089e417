import pytest

from mechgrader.operations.proxy import client_address
from tests.support.processes import Installation

PEER = "192.0.2.1"


@pytest.mark.parametrize(
    ("proxies", "forwarded", "expected"),
    [
        (0, "198.51.100.7", PEER),
        (1, "198.51.100.7", "198.51.100.7"),
        (1, "203.0.113.9, 198.51.100.7", "198.51.100.7"),
        (2, "203.0.113.9, 198.51.100.7, 192.0.2.2", "198.51.100.7"),
        (2, "198.51.100.7", PEER),
        (1, "", PEER),
        (1, "unknown", PEER),
        (1, "198.51.100.7:4711", "198.51.100.7"),
        (1, "[2001:DB8:0::1]:4711", "2001:db8::1"),
        (1, "::ffff:198.51.100.7", "198.51.100.7"),
    ],
)
def test_only_what_a_configured_proxy_wrote_is_believed(rf, settings, proxies, forwarded, expected):
    settings.PROXIES = proxies
    assert client_address(rf.get("/", REMOTE_ADDR=PEER, HTTP_X_FORWARDED_FOR=forwarded)) == expected


def test_an_https_address_alone_leaves_plain_http_working(tmp_path):
    with Installation(tmp_path, MECHGRADER_SITE_URL="https://mechgrader.example.edu") as installation:
        assert installation.serve().call("/static/missing.css")[0] == 404
