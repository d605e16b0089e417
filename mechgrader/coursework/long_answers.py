"""A curve that came whole through the API may be too long for a form, or lose its lines in one.

Its field then holds a stand-in, and the draft keeps the answer.
"""

import hashlib

from mechgrader.coursework.models import Draft, Problem
from mechgrader.coursework.typed import Answers, for_fields

LONGEST_IN_A_FIELD = 20_000
_STAND_IN = '{"kept": "'


def field_safe(text: str) -> str:
    """The text, or its stand-in."""
    if len(text) <= LONGEST_IN_A_FIELD and "\n" not in text and "\r" not in text:
        return text
    return f'{_STAND_IN}{hashlib.sha256(text.encode()).hexdigest()}"}}'


def is_stand_in(answer: object) -> bool:
    return isinstance(answer, str) and answer.startswith(_STAND_IN)


def in_full(answers: Answers, problem: Problem) -> Answers:
    """With each stand-in replaced by the answer that it stands for, from the draft or from an attempt."""
    wanted = {name: text for name, text in answers.items() if is_stand_in(text)}
    if not wanted:
        return answers
    found = dict(answers)
    drafts = [draft.answers for draft in Draft.objects.filter(pk=problem.pk)]
    for source in (*drafts, *(submission.answers for submission in problem.submissions.all())):
        for name, text in for_fields(source).items():
            if wanted.get(name) == field_safe(text):
                found[name] = source[name]
    return found
