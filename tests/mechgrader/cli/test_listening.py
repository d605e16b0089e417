import os
from types import SimpleNamespace

import pytest

from mechgrader.cli.listening import address_of, allow_hosts


def bound_to(address):
    return SimpleNamespace(getsockname=lambda: (address, 8000))


@pytest.mark.parametrize(
    ("address", "listed", "allowed"),
    [("0.0.0.0", "", "*"), ("0.0.0.0", "lab.example", "lab.example"), ("127.0.0.2", "", "host,127.0.0.2")],
)
def test_a_public_address_answers_to_any_name_unless_they_are_listed(monkeypatch, address, listed, allowed):
    monkeypatch.setenv("MECHGRADER_ALLOWED_HOSTS", listed)
    allow_hosts("host", bound_to(address))
    assert os.environ["MECHGRADER_ALLOWED_HOSTS"] == allowed


@pytest.mark.parametrize(("address", "url"), [("0.0.0.0", "127.0.0.1"), ("::", "[::1]")])
def test_the_printed_address_can_be_opened(address, url):
    assert address_of(bound_to(address)) == f"http://{url}:8000/"
