"""Asking for PDFs, and finding those that were made."""

from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from exercises.language import Language
from exercises.printing.documents import Kind, PaperSize, can_print
from exercises.store.models import Status
from mechgrader.accounts.models import User
from mechgrader.courses.models import Enrolment
from mechgrader.coursework.models import Problem, ProblemSet
from mechgrader.jobs.models import Job
from mechgrader.jobs.services import start_job
from mechgrader.paper.sheets import class_list
from mechgrader.refusals import RefusedError

KIND = "paper"
MOST_KEPT = 10  # Finished ones, for a set.


@transaction.atomic
def start_build(
    *,
    problem_set: ProblemSet,
    owner: User,
    kind: Kind = "sheets",
    packing: str = "pdf",
    paper: PaperSize = "a4",
    language: Language = "en",
    student: Enrolment | None = None,
) -> Job:
    """For one student or the class. Raises RefusedError `nothing_to_print`, `not_ready`, `too_many_jobs`."""
    enrolments = class_list(problem_set).filter(pk=student.pk) if student else class_list(problem_set)
    problems = Problem.objects.filter(item__problem_set=problem_set, student__in=enrolments.values("user"))
    having = set(problems.values_list("student", flat=True).distinct())
    users = [enrolment.user for enrolment in enrolments if enrolment.user_id in having]
    if not users:
        raise nothing_to_print()
    if problems.exclude(variant__status=Status.SOLVED).exists():
        raise not_ready()
    old = builds_of(problem_set).exclude(finished_at=None).values_list("pk", flat=True)[MOST_KEPT - 1 :]
    Job.objects.filter(pk__in=list(old)).delete()
    arguments = {
        "set": problem_set.pk,
        "kind": kind,
        "packing": packing,
        "paper": paper,
        "language": language,
        "student": student.user.username if student else None,
        "unprintable": [user.username for user in users if not can_print(user.display_name)],
    }
    job = start_job(kind=KIND, owner=owner, course=problem_set.course, arguments=arguments, total=len(users))
    queue_students(job, [user.pk for user in users])
    return job


def builds_of(problem_set: ProblemSet) -> QuerySet[Job]:
    """Newest first."""
    jobs = Job.objects.filter(kind=KIND, course=problem_set.course_id)
    own = [
        pk for pk, arguments in jobs.values_list("pk", "arguments") if arguments.get("set") == problem_set.pk
    ]
    return jobs.filter(pk__in=own).order_by("-created_at")


def queue_students(job: Job, student_ids: list[int]) -> None:
    """The class as it is now, at eight bytes a student."""
    job.parts.create(name="students", number=0, content=b"".join(pk.to_bytes(8) for pk in student_ids))


def next_students(job: Job, count: int) -> list[int]:
    ids = bytes(job.parts.get(name="students").content)[8 * job.done :][: 8 * count]
    return [int.from_bytes(ids[start : start + 8]) for start in range(0, len(ids), 8)]


def nothing_to_print() -> RefusedError:
    return RefusedError(
        "nothing_to_print", _("There is nothing to print: no student has problems in this set.")
    )


def not_ready() -> RefusedError:
    return RefusedError(
        "not_ready", _("Some students’ numbers are not ready. The set’s scores page shows how far they are.")
    )
