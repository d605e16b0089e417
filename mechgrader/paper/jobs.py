"""Building a set's PDFs on the worker. Each slice adds a part that `downloads` streams."""

import io
import time
import zipfile
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import asdict

from django.utils.translation import gettext as _

from exercises.printing.contents import Data, Printed
from exercises.printing.documents import Copy, Style, document
from exercises.printing.joining import Joined
from exercises.printing.typesetting import TypesettingError, typeset
from mechgrader.coursework.models import Problem, ProblemSet
from mechgrader.jobs.models import Job
from mechgrader.jobs.running import SLICE, checkpoint, finish
from mechgrader.paper.builds import next_students, not_ready, nothing_to_print
from mechgrader.paper.downloads import is_one_document, member_name
from mechgrader.paper.sheets import class_list, codes_for
from mechgrader.refusals import RefusedError

# What a slice fetches: a little more than it has time for.
PROBLEMS_A_SLICE = 75


def build(job: Job) -> None:
    started, asked = time.monotonic(), job.arguments
    problem_set = ProblemSet.objects.select_related("course").filter(pk=asked["set"]).first()
    if problem_set is None:
        raise RefusedError("not_found", _("This problem set has been deleted."))
    style = Style(
        asked["kind"], problem_set.course.name, problem_set.title, asked["language"], asked["paper"]
    )
    student_ids = next_students(job, max(PROBLEMS_A_SLICE // max(problem_set.items.count(), 1), 1))
    copies = _copies(problem_set, student_ids)
    joined = Joined(**job.state.get("joined", {}))
    is_joined = asked["packing"] == "pdf" and not is_one_document(job)
    taken: list[Copy] = []

    def documents() -> Iterator[Data]:
        if style.kind == "key" and is_joined and copies:
            taken.extend(copies.values())
            yield document(style, taken, first_page=joined.pages + 1)
            return
        for copy in copies.values():
            if taken and time.monotonic() - started > SLICE:
                return
            taken.append(copy)
            yield document(style, [copy])

    try:
        files = typeset(documents(), tagged=not is_joined and asked["student"] is not None)
        if asked["packing"] == "zip":
            parts = {"file": _zipped(files, taken)}
        else:
            parts = _joined(files, joined) if is_joined else {"file": b"".join(files)}
    except TypesettingError as error:
        message = _(
            "The PDF could not be made. Look at the figures and the math of your own exercises: %(cause)s"
        )
        raise RefusedError("unprintable", message % {"cause": error}) from None
    left = list(copies)[len(taken) :]
    printed, number = job.state.get("students", 0) + len(taken), job.state.get("parts", 0)
    with checkpoint(job):
        for name, content in parts.items():
            job.parts.create(name=name, number=number, content=content)
        job.done += student_ids.index(left[0]) if left else len(student_ids)
        job.state = {"students": printed, "parts": number + 1, "joined": asdict(joined), "title": style.title}
        if job.done >= job.total:
            if not printed:
                raise nothing_to_print()
            finish(job, {"students": printed})


def _copies(problem_set: ProblemSet, student_ids: Sequence[int]) -> dict[int, Copy]:
    """In the order given, without anyone who has left since."""
    items = problem_set.items.select_related("version").in_bulk()
    rules = {pk: item.rules for pk, item in items.items()}
    enrolments = {each.user_id: each for each in class_list(problem_set).filter(user__in=student_ids)}
    ids, printed = defaultdict(list), defaultdict(list)
    problems = Problem.objects.filter(item__in=items, student__in=enrolments).select_related("variant")
    for problem in sorted(problems, key=lambda problem: items[problem.item_id].position):
        if not problem.variant.is_solved:
            raise not_ready()
        item, variant = items[problem.item_id], problem.variant.solved()
        ids[problem.student_id].append([item.position, problem.pk])
        printed[problem.student_id].append(
            Printed(item.position, item.exercise, variant, float(item.points), rules[item.pk])
        )
    codes = codes_for(problem_set, ids)
    return {
        pk: Copy(each.user.display_name, each.user.username, each.student_id, codes[pk], printed[pk])
        for pk in student_ids
        if pk in codes and (each := enrolments[pk])
    }


def _zipped(files: Iterator[bytes], copies: Sequence[Copy]) -> bytes:
    """`copies` fills as the files are made."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for place, pdf in enumerate(files):
            archive.writestr(member_name(copies[place]), pdf)
    return packed.getvalue()


def _joined(files: Iterator[bytes], joined: Joined) -> dict[str, bytes]:
    shared: dict[bytes, int] = {}
    pieces = [joined.add(pdf, shared) for pdf in files]
    return {
        "file": b"".join(body for body, _index in pieces),
        "index": b"".join(index for _body, index in pieces),
    }
