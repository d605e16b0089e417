from datetime import timedelta
from decimal import Decimal
from types import SimpleNamespace

import pytest
from django.utils import timezone

from mechgrader.accounts.models import User
from mechgrader.coursework.problem_sets import Choice
from tests.mechgrader.api.conftest import api  # noqa: F401
from tests.mechgrader.pages.conftest import visit  # noqa: F401
from tests.mechgrader.reports.steps import answer


@pytest.fixture
def teacher(client, instructor):
    client.force_login(instructor)
    return client


@pytest.fixture
def term(course, student, classmate, make_set):
    """The screw jack has eight questions of one weight, which gives these points:

    |           | Week 1: of 10 | Week 1: of 4 | Week 2: of 20 | Total |
    | student   | 10            | 1            | nothing       | 11    |
    | classmate | 3.75          | nothing      | 17.5          | 21.25 |
    """
    for user, first, last, number in (
        (student, "Niccolò", "D’Esempio", "001234"),
        (classmate, "Zoë", "Åprova", "000987"),
    ):
        email = f"{user.username}@example.org"
        User.objects.filter(pk=user.pk).update(first_name=first, last_name=last, email=email)
        course.enrolments.filter(user=user).update(student_id=number)
        user.refresh_from_db()
    first = make_set(exercises=["screw-jack", Choice("screw-jack", Decimal(4))])
    later = timezone.now() + timedelta(days=14)
    second = make_set(title="Week 2", exercises=[Choice("screw-jack", Decimal(20))], due_at=later)
    answer(student, first, 1, right=8)
    answer(student, first, 2, right=2)
    answer(classmate, first, 1, right=3)
    answer(classmate, second, 1, right=7)
    return SimpleNamespace(first=first, second=second)
