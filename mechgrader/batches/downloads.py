"""A finished batch's results as a file."""

import codecs
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import islice
from typing import IO

from django.http import FileResponse

from exercises.language import Language
from mechgrader.batches.jobs import MOST_QUESTIONS
from mechgrader.batches.rows import ROWS_A_PART, Results
from mechgrader.jobs.models import Job
from mechgrader.refusals import RefusedError
from mechgrader.reports.spreadsheets import CSV_TYPE, XLSX_TYPE, Value, csv_file, xlsx_file

MEDIA_TYPES = {"jsonl": "application/x-ndjson", "csv": CSV_TYPE, "xlsx": XLSX_TYPE}

_OF_A_QUESTION = ("verdict", "credit", "diagnosis")


def download(job: Job, form: str, language: Language) -> FileResponse:
    """`language` chooses the separators of a CSV file. Raises RefusedError."""
    if not job.is_solved:
        raise RefusedError("not_finished", "The batch has not finished. results/ has the rows that are done.")
    if form != "jsonl" and len(job.state["questions"]) > MOST_QUESTIONS:
        message = f"The results have more than {MOST_QUESTIONS} different questions. Download them as jsonl."
        raise RefusedError("too_many_columns", message)
    with ExitStack() as until_written:
        # Written out before it is sent, so that a failure on the way gives an error, and not a short file.
        file = until_written.enter_context(tempfile.TemporaryFile())
        _write(file, job, form, language)
        until_written.pop_all()
    file.seek(0)
    name = f"batch-{job.pk}.{form}"
    return FileResponse(file, as_attachment=True, filename=name, content_type=MEDIA_TYPES[form])


def _write(file: IO[bytes], job: Job, form: str, language: Language) -> None:
    if form == "jsonl":
        file.writelines(line + b"\n" for line in Results(job).lines())
    elif form == "xlsx":
        file.write(xlsx_file(list(_table(job)), title="Results"))
    else:
        file.write(codecs.BOM_UTF8)
        rows = _table(job)
        while some := list(islice(rows, ROWS_A_PART)):
            file.write(csv_file(some, language, bom=False))


def _table(job: Job) -> Iterator[list[Value]]:
    questions = job.state["questions"]
    headers = [f"{name}.{field}" for name in questions for field in _OF_A_QUESTION]
    yield ["row", "line", "id", "score", "error.code", "error.message", *headers]
    for result in Results(job):
        error, marks = result.get("error", {}), result.get("results", {})
        own_id = None if result["id"] is None else str(result["id"])  # As a number it could lose digits.
        row = [
            result["row"],
            result["line"],
            own_id,
            result.get("score"),
            *map(error.get, ("code", "message")),
        ]
        for name in questions:
            verdict, credit, diagnosis = map(marks.get(name, {}).get, _OF_A_QUESTION)
            row += [verdict and sys.intern(verdict), credit, diagnosis]
        yield row
