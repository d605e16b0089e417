import pytest

from exercises.definition.errors import RequestError
from exercises.grading.exchange import Request, parse_request

GRADE = {"exercise": "screw-jack", "answers": {}}


def test_what_is_left_out_or_null_takes_its_default_and_other_fields_are_the_callers():
    data = GRADE | {"seed": None, "parameters": None, "id": 4, "name": "first"}
    assert parse_request(data, grading=True) == Request("screw-jack", None, {}, "en", {})


@pytest.mark.parametrize(
    ("given", "language"), [("it", "it"), (" IT ", "it"), ("it_IT", "it"), ("en-GB", "en")]
)
def test_a_language_tag_is_read_in_any_case_and_with_a_region(given, language):
    assert parse_request(GRADE | {"language": given}, grading=True).language == language


@pytest.mark.parametrize("seed", [0, 7.0, 2**63 - 1])
def test_a_seed_is_any_whole_number_in_range(seed):
    read = parse_request(GRADE | {"seed": seed}, grading=True).seed
    assert (read, type(read)) == (seed, int)


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"exercise": 3}, "exercise:"),
        ({"answers": None}, "answers:"),
        ({"answers": ["1"]}, "answers:"),
        ({"parameters": "mass=3 kg"}, "parameters:"),
        ({"params": {}}, "did you mean 'parameters'"),
        ({"Seed": 1}, "did you mean 'seed'"),
        *(({"language": odd}, "language:") for odd in ("de", "item", "", ["it"])),
        *(({"seed": odd}, "seed:") for odd in (-1, 7.5, "7", True, 2**63, 1e17, float("nan"))),
    ],
)
def test_a_bad_request_names_its_field(fields, cause):
    with pytest.raises(RequestError, match=cause):
        parse_request(GRADE | fields, grading=True)
