import pytest

from solvers import registry
from solvers.errors import MechanismError


def test_a_call_is_made_once_whether_it_answers_or_refuses(monkeypatch):
    monkeypatch.setattr(registry, "_REGISTERED", {})
    calls = []

    def halve(length: float) -> float:
        calls.append(length)
        if length < 0:
            raise MechanismError("too short", "length")
        return length / 2

    halve.__module__ = "solvers.ruler"
    registry.registered(halve)
    call = registry.functions_of("ruler")["ruler.halve"]
    for _ in range(3):
        assert call(length=4) == 2
        with pytest.raises(MechanismError, match="too short") as raised:
            call(length=-1)
        assert raised.value.parameters == ("length",)
    assert calls == [4, -1]
