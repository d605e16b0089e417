"""An API client that checks every reply against the OpenAPI schema."""

import json
import re
import uuid
from functools import cache

import jsonschema
import pytest
from django.test import Client
from drf_spectacular.generators import SchemaGenerator

from mechgrader.accounts.services import issue_token


@cache
def schema():
    """Closed, so that a field that the schema lacks fails too."""
    document = json.loads(json.dumps(SchemaGenerator().get_schema(public=True)))
    for shape in document["components"]["schemas"].values():
        if "properties" in shape:
            shape["additionalProperties"] = False
    return document


def filled(path):
    """A route of the schema, with a value of the right type in each of its places."""
    operation = next(iter(schema()["paths"][path].values()))
    shapes = {p["name"]: p["schema"] for p in operation.get("parameters", ()) if p["in"] == "path"}
    examples = {"integer": 1, "uuid": uuid.UUID(int=1), "string": "screw-jack"}
    values = {name: examples[shape.get("format", shape["type"])] for name, shape in shapes.items()}
    return path.removeprefix("/api/v1/").format(**values)


def check_against_schema(method, path, response):
    route = path.split("?")[0]
    fitting = [each for each in schema()["paths"] if re.fullmatch(re.sub(r"\{\w+\}", "[^/]+", each), route)]
    # As in OpenAPI, a fixed word goes before a place that it would also fill.
    operations = schema()["paths"][min(fitting, key=lambda each: each.count("{"))] if fitting else {}
    if method in operations and response.status_code == 204:
        assert ("204" in operations[method]["responses"], response.content) == (True, b"")
    elif method in operations:
        media_type = response["Content-Type"]
        shape = operations[method]["responses"][str(response.status_code)]["content"][media_type]
        if media_type == "application/json":
            jsonschema.validate(response.json(), {**shape["schema"], "components": schema()["components"]})


@pytest.fixture
def api(db):
    """`api(user, route)` is a GET, and with a body (JSON, or bytes as they are) a POST."""

    def call(user, route, body=None, *, method=None, headers=None):
        method = method or ("get" if body is None else "post")
        path = f"/api/v1/{route}"
        response = Client(enforce_csrf_checks=True).generic(
            method.upper(),
            path,
            b"" if body is None else body if isinstance(body, bytes) else json.dumps(body),
            content_type="application/json",
            headers=({"Authorization": f"Bearer {issue_token(user=user)}"} if user else {}) | (headers or {}),
        )
        check_against_schema(method, path, response)
        return response

    return call
