"""An instructor's recording in the place of the simulated ones."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from exercises.store.analysing import analyse_pending
from exercises.store.models import Analysis, AssignedRecording, Upload, Variant
from exercises.store.uploads import drop_old_uploads
from mechgrader.courses.services import join_course
from mechgrader.coursework.models import ProblemSet
from mechgrader.coursework.practice import start_practice
from mechgrader.coursework.problem_sets import delete_problem_set
from mechgrader.coursework.queries import own_problems
from tests.mechgrader.pages.reading import Page, read
from tests.mechgrader.rig.files import TRUTH, as_file, real_run
from tests.support.coursework import solve_all

PREFIX = "recording-cam-test-rig-"
NAME = "lift 4.3 no jump.CSV"


@pytest.fixture
def post_set(visit, instructor, course, student, classmate):
    def post(content=None, *, fields=None, **recording):
        client = visit(instructor)
        values = read(client, "new-set", course.pk).values | {
            "title": "Laboratory",
            "exercises": ["cam-test-rig"],
        }
        values["questions-cam-test-rig"] = ["lvdt_gain", *TRUTH]
        recording = {"given-law": "cycloidal", **recording}
        if content is not None:
            recording["file"] = as_file(content, NAME)
        values |= {PREFIX + name: value for name, value in recording.items()} | (fields or {})
        page = Page(client.post(reverse("new-set", args=[course.pk]), values, follow=True))
        solve_all()
        return page

    return post


def kept_file(page):
    return next(a["value"] for _tag, a in page.elements if "selected" in a and a["value"] != "cycloidal")


@pytest.mark.usefixtures("analysed_at_once")
class TestWithAWorker:
    def test_everyone_gets_the_file_and_its_givens(self, api, post_set, course, student, classmate, outsider):
        post_set(real_run(), **{"given-preload": "18"})
        Analysis.objects.all().delete()
        Upload.objects.update(created_at=timezone.now() - timedelta(days=400))
        drop_old_uploads()
        join_course(course=course, user=outsider)
        solve_all()
        for user in (student, classmate, outsider):
            [problem] = api(user, "problems/").json()["results"]
            given = problem["parameters"]
            assert (given["preload"], given["lift"], given["lvdt_max_voltage"]) == (
                "18 mm",
                "4 mm",
                "10.32 V",
            )
            file = api(user, f"problems/{problem['id']}/recording/")
            assert file.content == real_run()
            assert file["Content-Disposition"].endswith(f'"cam-test-rig-problem-{problem["id"]}.csv"')
            answers = {**TRUTH, "lvdt_gain": (10.32 - 0.804) / 5}
            assert (
                api(user, f"problems/{problem['id']}/submissions/", {"answers": answers}).json()["score"] == 1
            )

    def test_the_student_sees_the_plots_at_the_end_and_the_name_never(self, api, visit, post_set, student):
        post_set(real_run())
        problem = own_problems(student).get()
        page = read(visit(student), "problem", problem.pk)
        assert "Your instructor has supplied" in page.text
        assert "no jump" not in page.html
        api(student, f"problems/{problem.pk}/submissions/", {"answers": {**TRUTH, "lvdt_gain": 1.903}})
        assert "Measured lift: 4.3" in read(visit(student), "problem-solution", problem.pk).text

    def test_practice_has_nothing_of_it(self, visit, post_set, course, student):
        post_set(real_run())
        practice = start_practice(course=course, student=student, slug="cam-test-rig")
        solve_all()
        variant, assigned = Variant.objects.get(pk=practice.variant_id), own_problems(student).get().variant
        assert variant.recording is None
        assert variant.solved().parameters != assigned.solved().parameters
        assert visit(student).get(reverse("practice-recording", args=[practice.pk])).content != real_run()

    def test_it_can_be_assigned_twice_and_goes_with_its_sets(self, post_set):
        post_set(real_run())
        post_set(earlier=str(Upload.objects.get().pk))
        assert [variant.is_solved for variant in Variant.objects.all()] == [True] * 4
        for problem_set in ProblemSet.objects.all():
            delete_problem_set(problem_set=problem_set)
        assert not AssignedRecording.objects.exists()

    @pytest.mark.parametrize(
        ("content", "changes", "cause"),
        [
            (real_run(turns=0.6), {}, "shorter than a turn"),
            (b"", {}, "file is empty"),
            (
                real_run(),
                {"given-cam_speed": "500"},
                "280 rpm in the recording, but the given speed is 500 rpm",
            ),
            (real_run(), {"given-lvdt_range": "10"}, "8.6 mm in the recording, but 4 mm in the design"),
            (real_run(), {"given-rise_angle": "120"}, "75° in the recording, but 120° in the design"),
            (real_run(), {"given-mass": "-1"}, "must be greater than 0 kg"),
            (real_run(), {"given-lift": ""}, "This field is required"),
            (
                real_run(),
                {"fields": {"questions-cam-test-rig": ["lvdt_gain"]}},
                "No question on the recording",
            ),
        ],
        ids=range(8),
    )
    def test_it_is_refused_before_the_set_exists(self, post_set, content, changes, cause):
        assert cause in post_set(content, **changes).text
        assert not ProblemSet.objects.exists()
        assert not AssignedRecording.objects.exists()

    def test_the_instructor_is_told_what_was_mended(self, post_set):
        swapped = real_run().replace(b"encoder,lvdt", b"lvdt,encoder")
        assert "The channels are swapped" in post_set(swapped).text

    def test_without_a_file_the_fields_count_for_nothing(self, post_set):
        post_set(**{"given-mass": "nonsense"})
        assert len({variant.solved().fingerprint for variant in Variant.objects.filter(recording=None)}) == 2

    def test_a_slip_elsewhere_in_the_form_keeps_the_file(self, post_set):
        post_set(earlier=kept_file(post_set(real_run(), fields={"title": ""})))
        assert ProblemSet.objects.get().items.get().recording.upload.name == NAME


def test_a_slow_analysis_holds_the_set_back(no_waiting, post_set):
    page = post_set(real_run())
    assert "still being analysed" in page.text
    assert not ProblemSet.objects.exists()
    analyse_pending(Analysis.objects.get().pk)
    post_set(earlier=kept_file(page))
    assert ProblemSet.objects.get().items.get().recording
