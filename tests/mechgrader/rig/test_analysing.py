"""The page and the route that analyse a real recording."""

from xml.etree import ElementTree

import pytest
from django.urls import reverse

from exercises.store.analysing import analyse_pending
from exercises.store.models import Analysis
from mechgrader.courses.models import ExplorerAccess
from mechgrader.courses.services import update_course
from tests.mechgrader.api.replies import failure
from tests.mechgrader.pages.reading import Page, read
from tests.mechgrader.rig.files import TRUTH, as_file, real_run, uploaded
from tests.support.coursework import close

MARKUP = """"'><img src=x onerror=alert(1)>.csv"""
POLL = {"HX-Request": "true"}


def post(client, **changes):
    values = read(client, "rig").values | {"given-law": "cycloidal"} | changes
    return Page(client.post(reverse("rig"), values, follow=True))


def shown_lift(page):
    text = page.text.partition("Measured lift" if "Measured lift" in page.text else "Alzata misurata")[2]
    return float(text.split()[0].replace(",", "."))


@pytest.mark.usefixtures("analysed_at_once")
class TestWithAWorker:
    def test_the_route_answers_at_once(self, api, instructor):
        upload = api(instructor, "uploads/", real_run()).json()["id"]
        response = api(instructor, "analyses/", {"upload": upload})
        reply = response.json()
        assert (response.status_code, reply["ready"], reply["parameters"]["lift"]) == (200, True, "4 mm")
        assert {name: reply["answers"][name]["value"] for name in TRUTH} == pytest.approx(TRUTH, rel=0.005)
        assert {"volts", "angle", "turns", "speed", "acceleration", "forces"} <= {
            p["name"] for p in reply["plots"]
        }
        assert all(ElementTree.fromstring(plot["svg"]).tag.endswith("}svg") for plot in reply["plots"])

    def test_the_calibration_and_the_sample_rate_are_the_callers(self, api, instructor):
        untimed = b"\n".join(row.partition(b",")[2] for row in real_run().splitlines())
        asked = {"upload": str(uploaded(instructor, untimed).pk), "sample_rate": 2500, "language": "it"}
        reply = api(instructor, "analyses/", {**asked, "parameters": {"lvdt_range": "10 mm"}}).json()
        assert reply["answers"]["measured_lift"]["value"] == pytest.approx(8.6, rel=0.005)
        assert reply["answers"]["mean_speed"]["value"] == pytest.approx(TRUTH["mean_speed"] / 2, rel=0.005)
        assert "Alzata, giro per giro" in [plot["title"] for plot in reply["plots"]]

    def test_a_bad_recording_is_refused_with_its_cause(self, api, visit, instructor):
        short = real_run(turns=0.6)
        response = api(
            instructor, "analyses/", {"upload": str(uploaded(instructor, short).pk), "language": "it"}
        )
        assert failure(response) == (422, "bad_recording")
        assert "più corta di un giro" in response.json()["error"]["message"]
        assert "shorter than a turn" in post(visit(instructor), file=as_file(short)).text

    def test_the_page_plots_each_stage_and_keeps_a_name_as_text(self, visit, instructor):
        page = post(visit(instructor), file=as_file(real_run(), MARKUP))
        assert shown_lift(page) == pytest.approx(4.3, rel=0.005)
        assert [tag for tag, _attrs in page.elements].count("figure") >= 6
        for shown in (page, read(visit(instructor), "rig")):
            assert MARKUP in shown.text
            assert not [
                name for _tag, attrs in shown.elements for name in attrs if name in {"style", "onerror"}
            ]

    def test_a_slip_in_the_form_does_not_lose_the_file(self, visit, instructor):
        client = visit(instructor, headers={"Accept-Language": "it"})
        page = post(client, file=as_file(real_run()), **{"given-lvdt_max_voltage": "0,5"})
        assert "deve essere maggiore della minima" in page.text
        assert not Analysis.objects.exists()
        [kept] = [a["value"] for tag, a in page.elements if "selected" in a and a["value"] != "cycloidal"]
        again = post(client, earlier=kept, **{"given-lvdt_range": "0,25 cm"})
        assert shown_lift(again) == pytest.approx(2.15, rel=0.005)
        assert again.values["given-lvdt_range"] == "2,5"

    @pytest.mark.parametrize(
        ("changes", "cause"),
        [({}, "Choose a file"), ({"earlier": "x"}, "not found"), ({"sample_rate": "nan"}, "Enter a number")],
    )
    def test_the_form_says_what_is_missing(self, visit, instructor, changes, cause):
        assert cause in post(visit(instructor), **changes).text


@pytest.mark.usefixtures("no_waiting")
class TestWithoutAWorker:
    def test_the_route_gives_an_address(self, api, instructor):
        response = api(instructor, "analyses/", {"upload": str(uploaded(instructor).pk)})
        reply = response.json()
        assert (response.status_code, response["Location"], reply["answers"]) == (202, reply["url"], None)
        route = reply["url"].removeprefix("/api/v1/")
        assert api(instructor, route).status_code == 202
        analyse_pending(reply["id"])
        assert api(instructor, route).json()["answers"]["separation_seen"] == {"value": False}

    def test_the_page_polls(self, visit, instructor):
        client = visit(instructor)
        assert "being analysed" in post(client, file=as_file(real_run())).text
        address = reverse("rig-analysis", args=[Analysis.objects.get().pk])
        assert client.get(address, headers=POLL).status_code == 204
        assert visit(None).get(address, headers=POLL)["HX-Refresh"] == "true"
        analyse_pending(Analysis.objects.get().pk)
        assert client.get(address, headers=POLL)["HX-Refresh"] == "true"

    @pytest.mark.parametrize(
        ("body", "code"),
        [
            ({"upload": None}, "bad_request"),
            ({"upload": "nothing\0"}, "unknown_upload"),
            ({"sample_rate": 10**400}, "bad_request"),
            ({"sample_rate": "fast"}, "bad_request"),
            ({"seed": -1}, "bad_request"),
            ({"parameters": {"lift": "4 kg"}}, "bad_parameter"),
            ({"parameters": {"rise_angle": "200 deg"}}, "bad_parameter"),
        ],
    )
    def test_a_bad_request_queues_nothing(self, api, instructor, body, code):
        assert failure(api(instructor, "analyses/", {"upload": str(uploaded(instructor).pk), **body})) == (
            400,
            code,
        )
        assert failure(api(instructor, "analyses/", [body])) == (400, "bad_request")
        assert not Analysis.objects.exists()

    def test_anothers_upload_and_analysis_are_not_found(self, api, visit, instructor, other_instructor):
        asked = {"upload": str(uploaded(instructor).pk)}
        made = api(instructor, "analyses/", asked).json()["id"]
        assert failure(api(other_instructor, "analyses/", asked)) == (400, "unknown_upload")
        assert failure(api(other_instructor, f"analyses/{made}/")) == (404, "not_found")
        assert visit(other_instructor).get(reverse("rig-analysis", args=[made])).status_code == 404
        assert "not found" in post(visit(other_instructor), earlier=asked["upload"]).text
        assert "run.csv" not in read(visit(other_instructor), "rig").text

    def test_a_student_may_only_where_they_may_explore(
        self, api, visit, course, student, outsider, problem_set
    ):
        def allowed(user):
            page = visit(user).get(reverse("rig")).status_code
            sent = visit(user).post(reverse("rig"), {}).status_code
            route = api(user, "analyses/", {"upload": str(uploaded(user).pk)}).status_code
            return {(200, 200, 202): True, (403, 403, 403): False}[page, sent, route]

        [between] = set(ExplorerAccess) - {ExplorerAccess.NEVER, ExplorerAccess.ALWAYS}
        assert (allowed(student), allowed(outsider)) == (False, False)
        assert visit(None).get(reverse("rig")).status_code == 302
        assert api(None, "analyses/", {}).status_code == 401
        update_course(course=course, explorer_access=ExplorerAccess.ALWAYS)
        assert allowed(student)
        made = Analysis.objects.get().pk
        analyse_pending(made)
        update_course(course=course, explorer_access=between)
        assert not allowed(student)
        assert api(student, f"analyses/{made}/").status_code == 403
        assert visit(student).get(reverse("rig-analysis", args=[made])).status_code == 403
        close(problem_set)
        assert api(student, f"analyses/{made}/").status_code == 200
