"""Building a set's PDFs on the worker. Each slice adds a part that `downloads` streams."""

import io
import zipfile
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict

from django.utils.translation import gettext as _

from exercises.printing.contents import Printed
from exercises.printing.documents import Copy, Style, document
from exercises.printing.joining import Joined
from exercises.printing.typesetting import TypesettingError, typeset
from mechgrader.coursework.models import Problem, ProblemSet
from mechgrader.jobs.models import Job
from mechgrader.jobs.running import checkpoint, finish
from mechgrader.paper.builds import next_students, not_ready, nothing_to_print
from mechgrader.paper.downloads import is_one_document, member_name
from mechgrader.paper.sheets import class_list, codes_for
from mechgrader.refusals import RefusedError

# Each is under a second's work. A slice cut by the clock would, on a busy machine, do little but start Typst.
PROBLEMS_A_SLICE = {"sheets": 60, "key": 60, "solutions": 12}


def build(job: Job) -> None:
    asked = job.arguments
    problem_set = ProblemSet.objects.select_related("course").filter(pk=asked["set"]).first()
    if problem_set is None:
        raise RefusedError("not_found", _("This problem set has been deleted."))
    style = Style(
        asked["kind"], problem_set.course.name, problem_set.title, asked["language"], asked["paper"]
    )
    each = max(problem_set.items.count(), 1)
    student_ids = next_students(job, max(PROBLEMS_A_SLICE[style.kind] // each, 1))
    copies, joined = _copies(problem_set, student_ids), Joined(**job.state.get("joined", {}))
    try:
        parts = _parts(job, style, copies, joined)
    except TypesettingError as error:
        message = _(
            "The PDF could not be made. Look at the figures and math of your own exercises: %(cause)s"
        )
        raise RefusedError("unprintable", message % {"cause": error}) from None
    printed, number = job.state.get("students", 0) + len(copies), job.state.get("parts", 0)
    with checkpoint(job):
        for name, content in parts.items():
            job.parts.create(name=name, number=number, content=content)
        job.done += len(student_ids)
        job.state = {"students": printed, "parts": number + 1, "joined": asdict(joined), "title": style.title}
        if job.done >= job.total:
            if not printed:
                raise nothing_to_print()
            finish(job, {"students": printed})


def _parts(job: Job, style: Style, copies: Sequence[Copy], joined: Joined) -> dict[str, bytes]:
    apart = (document(style, [copy]) for copy in copies)
    if job.arguments["packing"] == "zip":
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            for pdf, copy in zip(typeset(apart), copies, strict=True):
                archive.writestr(member_name(copy), pdf)
        return {"file": packed.getvalue()}
    if is_one_document(job):
        return {"file": b"".join(typeset(apart, tagged=True))}
    runs_on = style.kind == "key" and copies
    files = typeset([document(style, copies, first_page=joined.pages + 1)] if runs_on else apart)
    shared: dict[bytes, int] = {}
    pieces = [joined.add(pdf, shared) for pdf in files]
    return {
        "file": b"".join(body for body, _index in pieces),
        "index": b"".join(index for _body, index in pieces),
    }


def _copies(problem_set: ProblemSet, student_ids: Sequence[int]) -> list[Copy]:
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
    return [
        Copy(each.user.display_name, each.user.username, each.student_id, codes[pk], printed[pk])
        for pk in student_ids
        if pk in codes and (each := enrolments[pk])
    ]
