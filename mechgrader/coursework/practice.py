"""Practice: variants with feedback and no marks. Find a student's through `queries.own_practices`.

They come from the course's pool, so none is ever a variant that is assigned, before or after.
Classmates share them, so practice takes little of the pool however large the class.
"""

from django.db import transaction
from django.utils.translation import gettext as _

from exercises.definition.solution import Solution, worked_solution
from exercises.definition.statement import Statement, present
from exercises.grading.marking import mark
from exercises.grading.verdicts import Marks
from exercises.language import Language
from exercises.store.models import ExerciseVersion, Variant
from exercises.store.uploads import files_of
from exercises.store.variants import order_variants, retry_failed
from mechgrader.accounts.models import User
from mechgrader.courses.models import Course
from mechgrader.courses.queries import courses_taken
from mechgrader.courses.services import lock_course
from mechgrader.coursework.drafts import stamp_now
from mechgrader.coursework.models import Item, Practice, Problem
from mechgrader.coursework.queries import assigned_problems, own_problems
from mechgrader.coursework.standing import note_solutions_seen, standing_of
from mechgrader.coursework.typed import Answers, asked_only
from mechgrader.coursework.withholding import withheld_from_practice
from mechgrader.refusals import RefusedError

MOST_PRACTICES = 50  # For one student and exercise.


def practice_versions(course: Course, student: User) -> list[ExerciseVersion]:
    return [item.version for item in _last_assigned(course, student).values()]


def _last_assigned(course: Course, student: User) -> dict[str, Item]:
    """What can be practised, by slug: the exercises that the student has been shown, less those withheld."""
    if not course.practice_enabled:
        return {}
    shown = own_problems(student).filter(item__problem_set__course=course).values("item")
    items = Item.objects.filter(pk__in=shown).exclude(version__slug__in=withheld_from_practice(student))
    ordered = items.select_related("version").order_by("problem_set_id", "position")
    return {item.version.slug: item for item in ordered}


@transaction.atomic
def start_practice(*, course: Course, student: User, slug: str) -> Practice:
    """A variant that is new to the student. It may still be solving: see `practice.variant.is_solved`.

    While their last one is unsolved they get that again, and if it failed it is retried.
    Raises RefusedError `practice_off`, `unknown_exercise` or `practice_limit`.
    """
    course = lock_course(course)
    if not course.practice_enabled or not courses_taken(student).filter(pk=course.pk).exists():
        raise RefusedError("practice_off", _("Practice is not available in this course."))
    item = _last_assigned(course, student).get(slug)
    if item is None:
        raise RefusedError("unknown_exercise", _("This exercise is not open for practice."))
    earlier = list(course.practices.filter(student=student, variant__slug=slug).order_by("pk"))
    if earlier and not earlier[-1].variant.is_solved:
        retry_failed(Variant.objects.filter(pk=earlier[-1].variant_id))
        return earlier[-1]
    if len(earlier) >= MOST_PRACTICES:
        raise RefusedError(
            "practice_limit",
            _("You have had all %(most)d practice variants of this exercise. You can still go back to them.")
            % {"most": MOST_PRACTICES},
        )
    shared = Variant.objects.filter(practices__course=course, **vars(item.practice_order))
    variant = shared.exclude(pk__in=[practice.variant_id for practice in earlier]).order_by("pk").first()
    if variant is None:
        [variant] = order_variants(pool=course.pool, versions=[item.practice_order])
    elif variant.has_failed:
        retry_failed(Variant.objects.filter(pk=variant.pk))
    return Practice.objects.create(course=course, student=student, variant_id=variant.pk)


def practice_statement(practice: Practice, language: Language) -> Statement | None:
    """None until the variant is solved."""
    if not practice.variant.is_solved:
        return None
    return present(practice.exercise, practice.variant.solved(), language)


def save_practice(*, practice: Practice, answers: Answers) -> None:
    """Keep what is in the fields; `typed.for_fields(practice.answers)` gives it back."""
    practice.answers = asked_only(practice.exercise, answers)
    practice.typed_at = dict.fromkeys(practice.exercise.asked, stamp_now())
    practice.save(update_fields=["answers", "typed_at"])


def check_practice(*, practice: Practice, answers: Answers, language: Language) -> Marks:
    """Save the answers and give every verdict, invalid ones too. Raises RefusedError `not_ready`."""
    save_practice(practice=practice, answers=answers)
    return practice_marks(practice, language)


def practice_marks(practice: Practice, language: Language) -> Marks:
    """The verdicts for the saved answers. Raises RefusedError `not_ready`."""
    if not practice.variant.is_solved:
        raise RefusedError("not_ready", _("Your numbers are being prepared. Try again in a moment."))
    variant, files = practice.variant.solved(), files_of(practice.student_id)
    return mark(practice.exercise, variant, practice.answers, language=language, files=files)


def practice_solution_visible(practice: Practice) -> bool:
    """Only once every set that assigned the exercise has released its solution: the formulas are the same."""
    released = (standing_of(problem).solution_visible for problem in _assigned(practice))
    return practice.variant.is_solved and all(released)


def practice_solution(practice: Practice, language: Language) -> Solution | None:
    if not practice.variant.is_solved or not note_solutions_seen(_assigned(practice)):
        return None
    return worked_solution(practice.exercise, practice.variant.solved(), language)


def _assigned(practice: Practice) -> list[Problem]:
    """Less those of a timed set that closed unstarted, which would hold the solution back for ever."""
    problems = assigned_problems(practice.student).filter(variant__slug=practice.variant.slug)
    standings = map(standing_of, problems)
    return [s.problem for s in standings if s.ready or not (s.schedule.unstarted and s.closed)]
