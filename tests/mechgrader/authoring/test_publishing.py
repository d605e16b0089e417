import pytest
from django.urls import reverse

from exercises.store.models import ExerciseVersion
from mechgrader.authoring import jobs
from mechgrader.authoring.drafts import create_exercise, save_draft
from mechgrader.authoring.library import find_version
from mechgrader.authoring.models import OwnExercise
from mechgrader.authoring.publishing import delete_exercise, publish, set_reach, uses_of
from mechgrader.coursework.problem_sets import Choice
from mechgrader.coursework.queries import own_problems
from mechgrader.coursework.submitting import submit
from mechgrader.jobs.models import Job
from mechgrader.jobs.running import run_slice
from tests.exercises.definition.hoist import HOIST
from tests.mechgrader.pages.reading import Page, read
from tests.support.authoring import audited, publish_as, published
from tests.support.coursework import refusal_of, right_answers
from tests.support.jobs import run_jobs

FEW = HOIST.replace("step = 10", "step = 400")


def assign(make_set, user, key):
    return make_set(exercises=[Choice(key, version=find_version(user, key))])


def test_from_the_editor_through_the_audit_to_a_version(visit, instructor, hoist):
    client, url = visit(instructor), reverse("publish-exercise", args=[hoist.pk])
    sent = {"source": HOIST, "revision": 1, "action": "audit"}
    assert "0 of 1000" in Page(client.post(reverse("edit-exercise", args=[hoist.pk]), sent, follow=True)).text
    assert refusal_of(publish, exercise=hoist) == "audit_needed"
    run_jobs()
    report = Page(client.get(url))
    assert "no fault" in report.text
    assert "Constraint slow-drum" in report.text
    assert (
        "Version 1 is published"
        in Page(client.post(url, {**report.values, "action": "publish"}, follow=True)).text
    )
    assert find_version(instructor, "hoist").source == HOIST
    assert refusal_of(publish, exercise=hoist) == "unchanged"


def test_slices_give_the_report_of_one_run(instructor, hoist, monkeypatch):
    whole = audited(create_exercise(owner=instructor, source=HOIST)).result
    monkeypatch.setattr(jobs, "SLICE", 0)
    monkeypatch.setattr(jobs, "VARIANTS", 20)
    job, slices = jobs.start_audit(hoist), 1
    assert jobs.start_audit(hoist) == job
    while run_slice(job.pk):
        slices += 1
    assert (slices, Job.objects.get(pk=job.pk).result) == (21, whole)


def test_faults_need_a_go_ahead(visit, instructor):
    exercise = create_exercise(owner=instructor, source=FEW)
    audited(exercise)
    client, url = visit(instructor), reverse("publish-exercise", args=[exercise.pk])
    sent = {"revision": 1, "action": "publish"}
    assert "distinct variants" in Page(client.post(url, sent, follow=True)).text
    assert not exercise.versions.exists()
    assert "varianti distinte" in Page(client.get(url, headers={"Accept-Language": "it"})).text
    client.post(url, {**sent, "accept": "on"})
    assert find_version(instructor, "hoist").number == 1


def test_a_go_ahead_holds_only_for_the_text_that_was_read(hoist):
    audited(hoist)
    save_draft(exercise=hoist, source=FEW, revision=1)
    assert refusal_of(publish, exercise=hoist, accept_faults=True) == "audit_needed"
    audited(hoist)
    assert refusal_of(publish, exercise=hoist, revision=1, accept_faults=True) == "draft_changed"


def test_what_does_not_load_or_draw_is_never_published(hoist):
    save_draft(exercise=hoist, source="format = ", revision=1)
    assert refusal_of(jobs.start_audit, own=hoist) == refusal_of(publish, exercise=hoist) == "bad_exercise"
    save_draft(exercise=hoist, source=HOIST.replace("60 [rpm]", "1 [rpm]"), revision=2)
    assert "no fair variant" in audited(hoist).result["faults"][0]["message"]["en"]
    assert refusal_of(publish, exercise=hoist, accept_faults=True) == "unusable"


def test_slow_draws_end_the_audit_and_rule_it_out(hoist, monkeypatch):
    monkeypatch.setattr(jobs, "SECONDS_TO_START", 0)
    monkeypatch.setattr(jobs, "SECONDS_A_VARIANT", 1e-9)
    [fault] = audited(hoist).result["faults"]
    assert fault["fatal"]
    assert "on average" in fault["message"]["en"]


def test_a_set_keeps_its_version(visit, instructor, assistant, student, make_set, solved_at_once):
    exercise = published(instructor, HOIST)
    problem_set = assign(make_set, instructor, "hoist")
    second = publish_as(exercise, HOIST.replace('"Hoist"', '"Winch"').replace("mass * g", "2 * mass * g"))
    assert (second.number, find_version(instructor, "hoist")) == (2, second)
    assert [(use.version.number, use.sets) for use in uses_of(exercise)] == [(2, []), (1, [problem_set])]
    assert "Week 1" in read(visit(instructor), "exercise-versions", exercise.pk).text
    page = read(visit(assistant), "item-exercise", problem_set.items.get().pk)
    assert "Drum torque: 294.3 N·m" in page.html
    assert "Winch" not in read(visit(student), "problem", own_problems(student).get().pk).text
    visit(instructor).post(reverse("replace-exercise", args=[exercise.pk]), {"version": 1})
    assert OwnExercise.objects.get().draft == HOIST


@pytest.mark.parametrize("change", [{"shared": False}, {"archived": True}])
def test_withdrawing_breaks_no_set(
    visit, instructor, other_instructor, student, make_set, solved_at_once, change
):
    exercise = published(other_instructor, HOIST, shared=True)
    key = f"hoist--{other_instructor.pk}"
    item = assign(make_set, instructor, key).items.get()
    set_reach(exercise=exercise, **change)
    assert visit(instructor).get(reverse("exercise", args=[key])).status_code == 404
    assert "Hoist" in read(visit(instructor), "item-exercise", item.pk).text
    problem = own_problems(student).get()
    submit(problem=problem, answers=right_answers(problem))
    assert set(read(visit(student), "problem", problem.pk).verdicts.values()) == {"correct"}
    versions = read(visit(other_instructor), "exercise-versions", exercise.pk).text
    assert "In 1 set of a colleague" in versions
    assert "Week 1" not in versions
    assert refusal_of(delete_exercise, exercise=exercise) == "in_use"
    assert exercise.versions.count() == 1


def test_an_unused_exercise_is_deleted_once_that_is_confirmed(visit, instructor, solved_at_once):
    exercise, client = published(instructor, HOIST), visit(instructor)
    read(client, "exercise", "hoist")
    client.post(reverse("delete-exercise", args=[exercise.pk]))
    assert exercise.versions.exists()
    client.post(reverse("delete-exercise", args=[exercise.pk]), {"sure": "on"})
    assert not OwnExercise.objects.exists()
    assert not ExerciseVersion.objects.filter(owner=instructor).exists()
