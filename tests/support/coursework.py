"""Building coursework for tests."""

from datetime import timedelta

from django.utils import timezone

from exercises.grading.exchange import solve_reply
from exercises.store.models import OWED, Variant
from exercises.store.solving import solve_pending
from mechgrader.accounts.models import User
from mechgrader.coursework.models import ProblemSet
from mechgrader.coursework.queries import own_problems
from mechgrader.coursework.standing import standing_of
from mechgrader.refusals import RefusedError
from tests.support.waiting import wait_until

PASSWORD = "placeholder-pass-phrase"


def make_user(username, **fields):
    return User.objects.create_user(username, password=PASSWORD, **fields)


def solve_all():
    """Do the workers' job here and now. If the `worker` fixture took some of it, wait for that."""
    solve_pending(list(Variant.objects.filter(status__in=OWED).values_list("pk", flat=True)))
    wait_until(lambda: not Variant.objects.filter(status__in=OWED).exists())


def right_answers(problem):
    """The references of a problem or a practice, as text that reads the same in both languages."""
    variant = Variant.objects.get(pk=problem.variant_id).solved()
    return as_typed(solve_reply(problem.exercise, variant)["answers"])


def wrong_answers(problem):
    """Readable and worth nothing: the first numeric question at 7.3 times its reference."""
    variant = Variant.objects.get(pk=problem.variant_id).solved()
    answers = solve_reply(problem.exercise, variant)["answers"]
    name, answer = next((n, a) for n, a in answers.items() if isinstance(a["value"], float))
    return as_typed({name: {**answer, "value": answer["value"] * 7.3}})


def as_typed(answers):
    def typed(answer):
        value = answer["value"]
        if isinstance(value, bool):
            return "yes" if value else "no"
        return f"{value if isinstance(value, int) else format(value, '.6e')} {answer.get('unit', '')}".strip()

    return {name: typed(answer) for name, answer in answers.items()}


def refusal_of(action, **arguments):
    """The code with which a service function refuses, or None if it does not."""
    try:
        action(**arguments)
    except RefusedError as error:
        return error.code
    return None


def standing(problem):
    """The problem's standing, read afresh."""
    return standing_of(own_problems(problem.student).get(pk=problem.pk))


def change(problem_set, **fields):
    ProblemSet.objects.filter(pk=problem_set.pk).update(**fields)
    problem_set.refresh_from_db()


def close(problem_set):
    now = timezone.now()
    change(problem_set, opens_at=now - timedelta(days=7), due_at=now - timedelta(seconds=1))
