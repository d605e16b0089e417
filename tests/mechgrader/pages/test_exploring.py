"""The explorer without its script, and the updates that the script asks for."""

import csv
import gzip
import io
import json
import math
import re
import subprocess
import sys
from html import unescape

import pytest

from exercises.catalog import builtin_exercise, builtin_slugs
from tests.mechgrader.pages.reading import Page

JACK = "/explorer/screw-jack/"
MARKUP = """"'><script>alert(1)</script>"""


@pytest.fixture
def client(visit, instructor):
    return visit(instructor)


@pytest.fixture
def italian(visit, instructor):
    return visit(instructor, headers={"Accept-Language": "it"})


def answer(html, name):
    return re.search(rf'data-answer="{name}".*?"number">(.*?)<', html)[1]


def invalid(page):
    return {attrs["name"] for _tag, attrs in page.elements if attrs.get("aria-invalid")}


@pytest.mark.parametrize("slug", builtin_slugs())
def test_every_exercise_has_its_fields_scene_plots_and_studies(client, slug):
    exercise, path = builtin_exercise(slug), f"/explorer/{slug}/"
    page = Page(client.get(path))
    assert {attrs.get("name") for _tag, attrs in page.elements} >= set(exercise.parameters)
    drawings = [attrs.get("class") for tag, attrs in page.elements if tag == "svg"]
    assert drawings == ["schematic", "scene"] + ["plot"] * len(exercise.plots)
    # The form, sent back as it stands, is the worked example.
    assert client.get(f"{path}update/", page.values).json()["query"] == ""
    for name in exercise.studies:
        reply = client.get(f"{path}update/", {"study-of": name}).json()
        assert (reply["query"], reply["parts"]["left_out"].strip()) == (f"study-of={name}", "")
        assert "Answers in the study" in reply["parts"]["plots"]


@pytest.mark.parametrize("lead", ["12.7", "0.5 in", "1,27 cm", "25.4/2"])
def test_a_field_takes_any_value_and_unit(client, lead):
    page = Page(client.get(JACK, {"lead": lead, "mean_radius": "20"}))
    assert answer(page.html, "helix_angle") == f"{math.degrees(math.atan(12.7 / (40 * math.pi))):.4g}°"
    assert page.values["lead"] == "12.7"


def test_an_address_means_the_same_in_both_languages(italian):
    reply = italian.get(f"{JACK}update/", {"typed-in": "it", "lead": "6,125", "mass": "100"}).json()
    assert reply["query"] == "lead=6.125"
    assert Page(italian.get(f"{JACK}?{reply['query']}")).values["lead"] == "6,125"


@pytest.mark.parametrize(
    ("given", "names", "words"),
    [
        ({"mass": "-5"}, {"mass"}, "Mass of nut and load. It must be greater than 0 kg."),
        ({"lead": "3 kg"}, {"lead"}, "Lead. "),
        ({"lead": "1e999"}, {"lead"}, "Lead. "),
        ({"friction": "50"}, {"friction", "mean_radius", "lead"}, "The thread jams"),
    ],
)
def test_impossible_numbers_are_named_and_kept_in_their_fields(client, given, names, words):
    page = Page(client.get(JACK, given))
    assert (invalid(page), words in page.text) == (names, True)
    assert page.values.items() >= given.items()
    reply = client.get(f"{JACK}update/", given).json()
    assert (set(reply["parts"]), set(reply["invalid"])) == ({"problem"}, names)


def test_a_study_names_a_bad_value_and_draws_the_rest(client):
    study = {"study-of": "friction", "study-values": "0.05; 50; abc, 0,2"}
    page = Page(client.get(JACK, study))
    assert re.search("Left out of the study: 50: The thread jams.*abc: ", page.text)
    assert "Friction angle2.862°11.31°" in page.text
    assert page.text.count("f = 0.05f = 0.2") == 4  # three legends and the table's head


def test_turning_to_another_study_drops_the_last_ones_values(client):
    form = Page(client.get(JACK, {"study-of": "friction"})).values
    assert Page(client.get(JACK, {**form, "study-of": "lead"})).values["study-values"] == "5; 10; 15; 20"


def test_a_download_has_the_numbers_and_the_study_on_show(client):
    page = Page(client.get(JACK, {"mass": "200", "study-of": "friction", "study-values": "0.1;0.3"}))
    *_others, lowering = (a["href"] for _tag, a in page.elements if "torques.csv" in a.get("href", ""))
    response = client.get(lowering)
    assert "screw-jack-torques.csv" in response["Content-Disposition"]
    rows = list(csv.reader(io.StringIO(response.content.decode("utf-8-sig"))))
    numbers = [float(cell) for row in rows for cell in row if re.fullmatch(r"-?[\d.]+(e-?\d+)?", cell)]
    for friction in (0.1, 0.3):  # With no slope, lowering takes Q r f.
        assert pytest.approx(200 * 9.81 * 0.01 * friction) in numbers
    assert min(numbers) < 0


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("torques.dxf", 404),
        ("nothing.csv", 404),
        ("torques.csv?plot-part=9", 404),
        ("torques.csv?lead=0", 400),
    ],
)
def test_a_download_that_does_not_exist_is_refused(client, path, status):
    assert client.get(JACK + path).status_code == status


def test_typed_text_stays_text(client):
    for query in ({"lead": MARKUP}, {"study-of": "lead", "study-values": MARKUP}, {"study-of": MARKUP}):
        reply = client.get(f"{JACK}update/", query).json()
        for html in (
            client.get(JACK, query).content.decode(),
            reply["studyFields"],
            *reply["parts"].values(),
        ):
            assert "<script>" not in html
    assert MARKUP in unescape(client.get(JACK, {"lead": MARKUP}).content.decode())


def test_an_update_is_compressed_for_a_browser_that_asks(client):
    packed = client.get(f"{JACK}update/", headers={"Accept-Encoding": "gzip, br"})
    assert json.loads(gzip.decompress(packed.content)) == client.get(f"{JACK}update/").json()


def test_the_site_starts_without_numba():
    code = (
        "import sys, django; django.setup(); from django.urls import reverse; reverse('explorers');"
        "sys.exit('numba' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], timeout=120).returncode == 0
