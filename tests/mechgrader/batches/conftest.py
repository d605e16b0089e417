import json

import pytest

from tests.mechgrader.api.conftest import api  # noqa: F401
from tests.support.jobs import run_jobs

# By hand: 250 kg × 9.81 × 10 mm × tan(4.550° + 6.843°) is 4.94 N·m.
JACK = {
    "exercise": "screw-jack",
    "parameters": {"mass": "250 kg", "friction": 0.12},
    "answers": {"raise_torque": "4.94 N*m"},
}


def as_lines(requests):
    return "\n".join(map(json.dumps, requests)).encode()


def outcomes(rows):
    """Each row's error code, or else its verdict on the raising torque."""
    return [
        row["error"]["code"] if "error" in row else row["results"]["raise_torque"]["verdict"] for row in rows
    ]


@pytest.fixture
def start(api, instructor):  # noqa: F811
    """Posts a batch, and gives its route."""

    def post(body, query="", user=instructor):
        response = api(user, f"batches/{query}", body)
        assert response.status_code == 202, response.text
        return response["Location"].removeprefix("/api/v1/")

    return post


@pytest.fixture
def graded(api, start, instructor):  # noqa: F811
    def results(body, query="", user=instructor):
        route = start(body, query, user)
        run_jobs()
        return api(user, f"{route}results/?page_size=500").json()["results"]

    return results
