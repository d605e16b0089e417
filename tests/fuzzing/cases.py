"""Requests for one operation: a sound one, that one with an odd value in each place, and generated ones."""

import re
from contextlib import suppress

from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis.errors import Unsatisfiable
from schemathesis import GenerationMode

JSON, FILE = "application/json", "application/octet-stream"
# What databases, drivers and date arithmetic are known to choke on.
ODD_TEXTS = ["a\0b", "a\ud800", "²", "x" * 3000, "9" * 5000, "a\r\nb", ""]
ODD_NUMBERS = [2**31, 2**63, 10**400, -(2**63) - 1, 1e308, 5e-324, 0, -1, 3_000_000]
ODD_DATES = ["9999-12-31T23:59:59-23:59", "0001-01-01T00:00:00+23:59", "9999-12-31T23:59", "0001-01-01T00:00"]
ODD_KINDS = [None, [[]], {"a\0\ud800": {}}, True]


def name_of(operation):
    return operation.definition.raw["operationId"]


def sound_parts(operation, world):
    """The arguments of `operation.Case` for a request that should succeed."""
    definition, name = operation.definition.raw, name_of(operation)
    ids = world.ids | world.other_ids.get(name, {})
    shapes = {each["name"]: each["schema"] for each in definition.get("parameters", ())}
    places = re.findall(r"([^/]+)/\{(\w+)\}", operation.path)
    path = {place: str(shapes[place].get("enum", [ids.get(word, 1)])[0]) for word, place in places}
    parts = {"path_parameters": path, "query": world.queries.get(name, {})}
    if content := definition.get("requestBody", {}).get("content"):
        examples = [each["value"] for each in content.get(JSON, {}).get("examples", {}).values()]
        body = world.bodies.get(name, examples[0] if examples else {} if JSON in content else b"a,b\n1,2\n")
        parts |= {"body": body, "media_type": FILE if isinstance(body, bytes) else JSON}
    return parts


def readers(case, operations, world):
    """Sound requests that show the object which this one has changed."""
    start = "/".join(case.path.split("/")[:5])
    for operation in operations:
        if operation.method == "get" and operation.path.startswith(start):
            parts = sound_parts(operation, world)
            same = {place: case.path_parameters[place] for place in re.findall(r"\{(\w+)\}", start)}
            yield operation.Case(**parts | {"path_parameters": parts["path_parameters"] | same})


def odd_parts(operation, sound):
    for place in sound["path_parameters"]:
        for odd in (str(2**63), "9" * 5000, "a%00b"):
            yield sound | {"path_parameters": sound["path_parameters"] | {place: odd}}
    for parameter in operation.definition.raw.get("parameters", ()):
        if parameter["in"] == "query":
            for odd in ("a\0b", "²", str(2**63), "9" * 5000, "-1", "", *parameter["schema"].get("enum", ())):
                yield sound | {"query": sound["query"] | {parameter["name"]: odd}}
    if sound.get("media_type") == JSON:
        for body in _spoilt(sound["body"]):
            yield sound | {"body": body}
    elif "body" in sound:
        for odd in (b"\0", b"\xed\xa0\x80", b"9" * 5000):
            yield sound | {"body": sound["body"][:-2] + odd + sound["body"][-2:]}


def _spoilt(value):
    """Copies of a JSON value, each with one part or one key replaced."""
    yield from ODD_KINDS
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from (value | {key: odd} for odd in _spoilt(inner))
        yield from (value | {key: "1"} for key in ODD_TEXTS[:2])
    elif isinstance(value, list) and value:
        yield from ([], value * 2)
        yield from ([odd, *value[1:]] for odd in _spoilt(value[0]))
    elif isinstance(value, str):
        yield from ODD_DATES if re.match(r"\d{4}-\d\d-\d\dT", value) else [*ODD_TEXTS, 10**400]
    elif type(value) in (int, float):
        yield from (*ODD_NUMBERS, "nan", "²")


def generated(operation, sound, *, count, run):
    """Schemathesis's own cases, valid and not, at real objects."""
    cases = []
    for mode in GenerationMode:

        @seed(f"{run} {name_of(operation)}")
        @settings(
            max_examples=count,
            database=None,
            deadline=None,
            phases=[Phase.generate],
            suppress_health_check=list(HealthCheck),
        )
        @given(operation.as_strategy(mode, path_parameters=sound["path_parameters"]))
        def collect(case):
            cases.append(case)

        if mode is GenerationMode.POSITIVE or "body" in sound or len(operation.query):
            with suppress(Unsatisfiable):
                collect()
    for case in cases:
        yield case
        # One generated field in a sound body gets past the checks of the others.
        if isinstance(case.body, dict) and isinstance(sound.get("body"), dict):
            for key in list(case.body)[:3]:
                yield operation.Case(**sound | {"body": sound["body"] | {key: case.body[key]}})
