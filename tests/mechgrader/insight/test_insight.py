"""Classes with planted mistakes, marked by the real grader."""

import math
import random

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone
from scipy import stats

from exercises.definition.measurement import measurements_offered
from exercises.store.versions import builtin_version
from mechgrader.coursework.models import Grade
from mechgrader.coursework.problem_sets import Choice, update_item
from mechgrader.coursework.submitting import submit
from mechgrader.insight import outcomes
from mechgrader.insight.analysis import insight_into
from mechgrader.insight.models import Outcome
from tests.mechgrader.pages.reading import Page, read
from tests.support.curves import SPEED, curve_problem, right_curves
from tests.support.diagrams import RAISING, changed
from tests.support.regrading import answers_with, apply, edited, preview, problem_of, send, undo


def questions(problem_set, index=0):
    return {question.name: question for question in insight_into(problem_set).items[index].questions}


def mistakes(question):
    return [(mistake.diagnosis, mistake.students) for mistake in question.mistakes]


def double_the_radius(problem):
    given = problem.variant.solved().values
    angle = math.degrees(math.atan(given["lead"] / (2 * math.pi * 2 * given["mean_radius"])))
    submit(problem=problem, answers={"helix_angle": angle})


@pytest.fixture
def planted(problem_set, enrol):
    """Of ten who submit, three double the radius. Four halve the energy, and one gets its sign wrong."""
    problems = enrol(10, problem_set)
    double_the_radius(problems[0])
    for problem in problems[:3]:
        double_the_radius(problem)
    for problem in problems[:2]:
        send(problem)
    for problem in problems[3:7]:
        send(problem, energy=0.5)
    send(problems[7], energy=-1)
    send(problems[8])
    send(problems[9])
    send(problems[9], helix_angle=None)
    return problems


def test_rates_and_attempts_are_those_worked_by_hand(problem_set, planted):
    insight = insight_into(problem_set)
    assert (insight.students, insight.items[0].students, insight.items[0].mean_attempts) == (12, 10, 1.4)
    helix, energy = (questions(problem_set)[name] for name in ("helix_angle", "energy"))
    assert (helix.right_first, helix.right_last, helix.blank_last) == (0.7, 0.8, 0.1)
    assert helix.attempts_to_right == pytest.approx((3 + 2 + 7) / 9)
    assert (energy.right_first, energy.right_last, energy.attempts_to_right) == (0.2, 0.4, 1.75)
    assert (helix.discrimination, helix.flagged, energy.flagged) == (None, False, False)


def test_a_mistake_counts_each_student_once_and_a_new_one_shows_by_its_ratio(problem_set, planted):
    helix, energy = (questions(problem_set)[name] for name in ("helix_angle", "energy"))
    assert (mistakes(helix), helix.mistakes[0].share, helix.groups) == ([("diameter-for-radius", 3)], 0.3, [])
    assert mistakes(energy) == [("sign", 1), (None, 4)]
    [group] = energy.groups
    assert (group.ratio, group.students, group.share) == (pytest.approx(0.5, rel=1e-5), 4, 0.4)
    assert {example.student_id for example in group.examples} < {each.student_id for each in planted[3:7]}


def test_the_page_and_the_api_say_it_in_the_exercises_words(
    problem_set, planted, visit, api, assistant, student
):
    page = read(visit(assistant), "set-insight", problem_set.pk)
    assert "the radius was doubled, or a diameter used in its place.30% (3)" in page.text
    assert "0.5 times the reference. About 1/2: perhaps" in page.text
    assert ("rect", {"width": "30.0%", "height": "100%"}) in page.elements
    links = {attrs["href"] for tag, attrs in page.elements if tag == "a"}
    work = {
        reverse("student-work", args=[problem_set.pk, each.student_id]) + "#problem-1"
        for each in planted[3:7]
    }
    assert len(links & work) == 3
    italian = Page(
        visit(assistant, headers={"accept-language": "it"}).get(f"/sets/{problem_set.pk}/insight/")
    )
    assert ("rect", {"width": "30.0%", "height": "100%"}) in italian.elements
    route = f"sets/{problem_set.pk}/insight/?language=it"
    helix = api(assistant, route).json()["items"][0]["questions"][0]
    assert "il raggio sia stato raddoppiato" in helix["mistakes"][0]["words"]
    assert api(student, route).status_code == 404


def test_discrimination_agrees_with_scipy(make_set, enrol):
    problem_set, chance = make_set(exercises=["screw-jack", "screw-jack"]), random.Random(3)
    rights = []
    for number, problem in enumerate(enrol(24, problem_set)):
        rights.append({})
        # Every sixth student never gets to the second problem.
        for position in (1, 2) if number % 6 else (1,):
            own = problem_of(problem.student, problem_set, position)
            right = {name: name == "power" or chance.random() < number / 24 for name in own.exercise.asked}
            send(own, **{name: None for name in right if not right[name]})
            send(own)
            rights[-1] |= {(position, name): value for name, value in right.items()}
    for position in (1, 2):
        took = [each for each in rights if (position, "energy") in each]
        energy = [each[position, "energy"] for each in took]
        rest = [(sum(each.values()) - each[position, "energy"]) / (len(each) - 1) for each in took]
        found = questions(problem_set, position - 1)
        assert found["energy"].discrimination == pytest.approx(stats.pointbiserialr(energy, rest).statistic)
        assert found["power"].discrimination is None


def test_the_flag_stands_at_the_faulty_step_and_goes_with_the_regrade(
    problem_set, enrol, instructor, assistant, visit
):
    problems = enrol(5, problem_set)

    def flagged():
        return [name for name, question in questions(problem_set).items() if question.flagged]

    for problem in problems:
        assert flagged() == []
        send(problem, raise_torque=1.37, power=1.37, energy=1.37)
    assert (flagged(), questions(problem_set)["power"].follow_through_last) == (["raise_torque"], 1)
    assert "Go to the regrade" in read(visit(instructor), "set-insight", problem_set.pk).text
    assert "Go to the regrade" not in read(visit(assistant), "set-insight", problem_set.pk).text
    update_item(problems[0].item, tolerances={"raise_torque": {"relative": "40%"}})
    regrade = apply(preview(problem_set, instructor))
    assert flagged() == []
    undo(regrade)
    assert flagged() == ["raise_torque"]


def test_ratios_follow_the_references_of_another_version(problem_set, enrol, instructor):
    for problem in enrol(2, problem_set):
        send(problem, energy=3.7)  # Too much: every known mistake gives too little.

    def ratio():
        return pytest.approx(questions(problem_set)["energy"].groups[0].ratio, rel=1e-4)

    assert ratio() == 3.7
    version = edited(problem_set.items.get().version, instructor, ("(2*pi*height", "(4*pi*height"))
    regrade = apply(preview(problem_set, instructor, version))
    assert (ratio(), Grade.objects.count()) == (1.85, 2)  # The same grades, against other references.
    undo(regrade)
    assert ratio() == 3.7


def test_an_answer_is_read_in_its_own_unit_and_language(problem_set, enrol):
    first, second = enrol(2, problem_set)
    for problem, language, point in ((first, "en", "."), (second, "it", ",")):
        kilojoules = 1.37 * problem.variant.solved().values["energy"] / 1000
        submit(
            problem=problem, answers={"energy": f"{kilojoules:.3f} kJ".replace(".", point)}, language=language
        )
    assert [(round(group.ratio, 2), group.students) for group in questions(problem_set)["energy"].groups] == [
        (1.37, 2)
    ]


def test_dropped_students_are_left_out(problem_set, planted):
    for problem in planted[:2]:
        problem.student.enrolments.update(dropped_at=timezone.now())
    [mistake] = questions(problem_set)["helix_angle"].mistakes
    assert (mistake.students, mistake.share) == (1, 1 / 8)


def test_diagrams_and_curves_have_their_mistakes(make_set, student):
    problem_set = make_set(exercises=[Choice("screw-jack", questions=["raising_diagram"])])
    reversed_weight = changed(RAISING, "weight", "nut", direction="up")
    submit(problem=problem_of(student, problem_set), answers={"raising_diagram": reversed_weight})
    assert [each.words for each in questions(problem_set)["raising_diagram"].mistakes] == [
        "An arrow is reversed."
    ]
    problem = curve_problem(make_set, student)
    time, curves = right_curves(problem)
    submit(problem=problem, answers={SPEED: {"x": time.tolist(), "y": (-curves[SPEED]).tolist()}})
    assert "upside down" in questions(problem.problem_set)[SPEED].mistakes[0].words


def test_measurements_have_their_ratios(make_set, student, classmate):
    name = next(
        q.name for q in measurements_offered(builtin_version("cam-test-rig").exercise) if q.kind == "number"
    )
    problem_set = make_set(exercises=[Choice("cam-test-rig", questions=[name])])
    for user in (student, classmate):
        send(problem_of(user, problem_set), **{name: 1.37})
    assert [(round(group.ratio, 3), group.students) for group in questions(problem_set)[name].groups] == [
        (1.37, 2)
    ]


def test_grades_from_before_outcomes_were_kept_give_the_same(problem_set, planted):
    expected = insight_into(problem_set)
    Outcome.objects.all().delete()
    assert insight_into(problem_set) == expected
    assert Outcome.objects.count() == 14


def test_a_fault_here_never_loses_a_submission(problem_set, problem, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(outcomes, "_outcome", None)
        assert submit(problem=problem, answers=answers_with(problem)).number == 1
    assert questions(problem_set)["power"].right_first == 1


def test_the_queries_do_not_grow_with_the_class(problem_set, enrol, visit, instructor, monkeypatch):
    monkeypatch.setattr(outcomes, "BATCH", 2)  # So that outcomes left for the page to make would show.
    client = visit(instructor)
    assert "Nobody has submitted yet" in read(client, "set-insight", problem_set.pk).text

    def queries():
        with CaptureQueriesContext(connection) as made:
            read(client, "set-insight", problem_set.pk)
        return len(made)

    counts = []
    for more in (3, 20):
        problems = enrol(more, problem_set)
        for number, problem in enumerate(problems):
            send(problem, **{("energy", "power")[number % 2]: 1.37})
        counts.append(queries())
    update_item(problems[0].item, weights={"power": 2})
    apply(preview(problem_set, instructor))
    assert counts == [queries()] * 2
