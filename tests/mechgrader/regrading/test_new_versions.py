"""Moving an item to a version with a corrected formula."""

import pytest

from exercises.definition.measurement import measurements_offered
from exercises.grading.exchange import solve_reply
from exercises.grading.measurement_recording import simulated_file
from exercises.store import solving
from exercises.store.models import Status, Variant
from exercises.store.versions import builtin_version
from mechgrader.courses.services import join_course
from mechgrader.coursework.problem_sets import Choice
from mechgrader.coursework.submitting import submit
from mechgrader.refusals import RefusedError
from mechgrader.regrading.models import Regrade
from mechgrader.regrading.reporting import effect_of, item_states
from mechgrader.regrading.services import apply_regrade, why_stopped
from tests.mechgrader.regrading.steps import DOUBLED_ENERGY, energy_by_hand, energy_stored, points, records
from tests.support.coursework import make_user, refusal_of, solve_all
from tests.support.regrading import apply, edited, preview, problem_of, send, undo


def numbers():
    return [(v.pk, v.seed, v.fingerprint, v.solved().parameters) for v in Variant.objects.order_by("pk")]


def send_true_energy(problem):
    return submit(problem=problem, answers={"energy": energy_by_hand(problem)})


def test_students_keep_their_numbers_and_get_new_references(
    faulty_set, corrected, instructor, student, classmate
):
    problem, unanswered = problem_of(student, faulty_set), problem_of(classmate, faulty_set)
    assert send_true_energy(problem).marks.score == 0
    given, before = numbers(), records()
    regrade = preview(faulty_set, instructor, corrected)
    assert records() == before
    regrade = apply(regrade)
    assert (numbers(), points(faulty_set)["student"]) == (given, 1.25)
    assert faulty_set.items.get().version == corrected
    assert {variant.version for variant in Variant.objects.all()} == {corrected}
    for each in (problem, unanswered):
        assert energy_stored(each) == pytest.approx(energy_by_hand(each))
    undo(regrade)
    assert records() == before


def test_an_undo_takes_back_those_who_came_and_submitted_since(
    faulty_set, corrected, instructor, student, course
):
    regrade = apply(preview(faulty_set, instructor, corrected))
    newcomer = join_course(course=course, user=make_user("newcomer")).user
    solve_all()
    problems = [problem_of(each, faulty_set) for each in (student, newcomer)]
    assert [send_true_energy(problem).marks.score for problem in problems] == [0.125, 0.125]
    given = numbers()
    undo(regrade)
    assert (numbers(), points(faulty_set)) == (given, {"student": 0, "classmate": 0, "newcomer": 0})
    for problem in problems:
        assert energy_stored(problem) == pytest.approx(2 * energy_by_hand(problem))
    apply(preview(faulty_set, instructor, corrected))
    assert points(faulty_set) == {"student": 1.25, "classmate": 0, "newcomer": 1.25}


@pytest.mark.parametrize("solved_in_time", [True, False])
def test_one_who_joins_after_the_preview_moves_too(faulty_set, corrected, instructor, course, solved_in_time):
    regrade = preview(faulty_set, instructor, corrected)
    newcomer = join_course(course=course, user=make_user("newcomer")).user
    if solved_in_time:
        solve_all()
    apply(regrade)
    solve_all()
    problem = problem_of(newcomer, faulty_set)
    assert energy_stored(problem) == pytest.approx(energy_by_hand(problem))


def test_a_worker_that_is_solving_the_old_version_stores_nothing(
    faulty_set, corrected, instructor, course, monkeypatch
):
    regrade = preview(faulty_set, instructor, corrected)
    problem = problem_of(join_course(course=course, user=make_user("newcomer")).user, faulty_set)
    store = solving._store
    with monkeypatch.context() as patch:
        patch.setattr(solving, "_store", lambda solved: apply(regrade) and store(solved))
        solving.solve_pending([problem.variant_id])
    assert Variant.objects.get(pk=problem.variant_id).status == Status.PENDING
    solve_all()
    assert energy_stored(problem) == pytest.approx(energy_by_hand(problem))


WEIGHT = 'unit = "N", formula = "mass * g" }'
SPARE = (
    ("[parameters]\n", '[parameters]\nspare = { symbol = "s", worked = 1, draw = [1, 2] }\n'),
    ("parameters = { friction", 'parameters = { spare = "Spare", friction'),
)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        (SPARE, "parameters that students were not given: spare"),
        ([('figure.schematic = "screw-jack"', ""), ("speed", "pace")], "were given: speed"),
        ([("energy ", "toil ")], "lacks questions that students were asked: energy"),
        ([('unit = "W"', 'unit = "kW"')], "would be misread: power"),
    ],
)
def test_a_version_that_does_not_fit_is_refused_with_the_cause(problem_set, instructor, changes, cause):
    version = edited(problem_set.items.get().version, instructor, *changes)
    with pytest.raises(RefusedError, match=cause) as refusal:
        preview(problem_set, instructor, version)
    assert (refusal.value.code, Regrade.objects.count()) == ("version_does_not_fit", 0)


def test_a_version_that_refuses_a_students_numbers_stops_the_preview(problem_set, instructor):
    version = edited(problem_set.items.get().version, instructor, ("< 90 [deg]", "< 0 [deg]"))
    regrade = preview(problem_set, instructor, version)
    assert "cannot be solved for the numbers of classmate" in why_stopped(regrade)
    assert "The thread jams" in why_stopped(regrade)
    assert refusal_of(apply_regrade, regrade=regrade, user=instructor) == "preview_not_ready"


def test_a_question_that_the_version_adds_is_not_asked(problem_set, problem, instructor):
    send(problem)
    before = records()
    version = edited(problem.item.version, instructor, (WEIGHT, WEIGHT.replace(" }", ", ask = true }")))
    regrade = apply(preview(problem_set, instructor, version))
    moved = problem_of(problem.student, problem_set)
    assert list(moved.exercise.asked) == list(moved.variant.exercise.asked) == list(problem.exercise.asked)
    assert points(problem_set)["student"] == 10
    undo(regrade)
    assert records() == before


def test_the_latest_version_and_copies_that_fit_are_on_offer(faulty_set, corrected, instructor):
    [state] = item_states(faulty_set, instructor)
    assert corrected in state.versions.values()
    assert {version.slug for version in state.versions.values()} == {"screw-jack", "jack"}


def test_a_students_recording_stays_the_same_file(make_set, student, instructor):
    version = builtin_version("cam-test-rig")
    names = [question.name for question in measurements_offered(version.exercise)]
    problem_set = make_set(exercises=[Choice("cam-test-rig", questions=names)])
    problem = problem_of(student, problem_set)
    send(problem)
    old = problem.variant.solved()
    newer = edited(version, instructor, ("format = 1", "format = 1 # Reworded."))
    with pytest.MonkeyPatch.context() as patch:
        # As a later release might.
        patch.setattr("exercises.grading.measurement_recording.simulated_report", None)
        regrade = apply(preview(problem_set, instructor, newer))
    moved = problem_of(student, problem_set)
    assert (moved.item.version, effect_of(regrade).affected) == (newer, [])
    assert simulated_file(moved.exercise, moved.variant.solved()) == simulated_file(problem.exercise, old)
    assert moved.variant.solved().extras == old.extras


def test_diagrams_and_curves_get_their_references(make_set, student, instructor):
    for slug in ("screw-jack", "drive-torque"):
        version = builtin_version(slug)
        problem_set = make_set(exercises=[Choice(slug, questions=list(version.exercise.offered))])
        problem = problem_of(student, problem_set)
        model = solve_reply(problem.exercise, problem.variant.solved())["answers"]
        submit(problem=problem, answers={name: answer["value"] for name, answer in model.items()})
        newer = edited(version, instructor, ("format = 1", "format = 1 # Reworded."))
        regrade = apply(preview(problem_set, instructor, newer))
        assert (regrade.phase, effect_of(regrade).notes, points(problem_set)["student"]) == (
            "applied",
            {},
            10,
        )
        assert problem_of(student, problem_set).variant.solution == problem.variant.solution


@pytest.fixture
def dealt_again(make_set, instructor, student):
    """A set is moved to a copy. The original is then assigned again, and deals the same numbers."""
    first, copy = make_set(), edited(builtin_version("screw-jack"), instructor, DOUBLED_ENERGY)
    old = problem_of(student, first).variant
    regrade = apply(preview(first, instructor, copy))
    twin = problem_of(student, make_set(title="Week 2"))
    Variant.objects.filter(pk=twin.variant_id).update(fingerprint=old.fingerprint, solution=old.solution)
    return regrade, twin, copy


def test_numbers_that_were_dealt_again_do_not_stop_an_undo(dealt_again, student):
    regrade, twin, _copy = dealt_again
    assert undo(regrade).phase == "undone"
    assert energy_stored(problem_of(student, regrade.problem_set)) == pytest.approx(energy_by_hand(twin))


def test_numbers_that_were_dealt_again_do_not_stop_a_move_to_the_same_copy(dealt_again, instructor):
    _regrade, twin, copy = dealt_again
    before = records()
    regrade = apply(preview(twin.problem_set, instructor, copy))
    assert regrade.phase == "applied"
    assert energy_stored(twin) == pytest.approx(2 * energy_by_hand(twin))
    undo(regrade)
    assert records() == before
