"""An exercise file to an Exercise. Every error names the file, the key and the cause."""

import hashlib
import re
import tomllib
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

from exercises.definition.draw_ranges import count_options
from exercises.definition.errors import DefinitionError
from exercises.definition.format.constraints import read_constraints
from exercises.definition.format.curve_questions import read_curve_questions
from exercises.definition.format.diagrams import read_diagrams
from exercises.definition.format.explorer import read_sliders, read_studies
from exercises.definition.format.figure import read_drawing, read_schematic
from exercises.definition.format.measurements import read_measurements
from exercises.definition.format.mistakes import read_mistakes
from exercises.definition.format.parameters import read_parameter_tables
from exercises.definition.format.plots import read_plots
from exercises.definition.format.steps import read_steps
from exercises.definition.format.table import SLUG, Table
from exercises.definition.format.words import MAX_STATEMENT, Words
from exercises.definition.model import Exercise
from exercises.definition.outline import (
    TooDeepError,
    key_lines,
    line_of,
    line_within,
    unclosed_text,
    without_pasted_marks,
)
from exercises.definition.placeholders import check_placeholders
from exercises.definition.prose import check_statement
from exercises.definition.questions import Question
from exercises.encoding import decode, legacy_encoding
from exercises.quantities.formula.signatures import Type
from exercises.text_fault import TextFaultError

FORMAT = 1
MAX_CHARACTERS = 200_000
MAX_BYTES = 4 * MAX_CHARACTERS
MAX_OPTIONS_IN_ALL = 20_000

_EXTRAS = {"diagrams": read_diagrams, "curves": read_curve_questions, "measurements": read_measurements}
_SECTIONS = ("parameters", "steps", "constraints", "mistakes", "plots", *_EXTRAS)
_TOO_LARGE = f"an exercise file may have {MAX_CHARACTERS:,} characters at most"
_TOML_PLACE = re.compile(r" \(at (?:line (\d+), column (\d+)|end of document)\)$")


def load_exercise_file(path: Path) -> Exercise:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise DefinitionError(str(path), "", f"cannot be read: {error.strerror}") from None
    return load_exercise(source_from(data, origin=str(path)), origin=str(path))


def source_from(data: bytes, *, origin: str) -> str:
    """A file's text, the same however it was saved. Raises DefinitionError."""
    if len(data) > MAX_BYTES:
        raise DefinitionError(origin, "", _TOO_LARGE)
    source = unicodedata.normalize("NFC", decode(data, legacy_encoding(data)))
    if "\0" in source:
        raise DefinitionError(origin, "", "this is not a text file; save it as plain text")
    return source


@lru_cache(maxsize=256)
def load_exercise(source: str, *, origin: str) -> Exercise:
    """`origin` is what error messages call the file."""
    return read_exercise(source, origin=origin)


def read_exercise(source: str, *, origin: str) -> Exercise:
    """As `load_exercise`, for a text that is not worth remembering."""
    try:
        return _exercise(_document(source, origin), source)
    except DefinitionError as error:
        if not error.key:
            raise
        line = line_of(source, error.key)
        if line and isinstance(error.__cause__, TextFaultError):
            line = line_within(source, line, error.__cause__)
        raise DefinitionError(origin, error.key, error.cause, line) from None


def _exercise(document: Table, source: str) -> Exercise:
    slug = document.get("slug", str)
    document.check_spelling("slug", slug, SLUG)
    words = Words.of(document)
    words.allow(("title", "summary", "statement", "choices", *_SECTIONS))
    _check_options(document)
    parameters, draws, types = read_parameter_tables(document.table("parameters"), words)
    steps, types = read_steps(document.table("steps"), words.within("steps"), types)
    statement = words.text("statement", most=MAX_STATEMENT)
    for language in words.tables:
        with language.blaming("statement"):
            check_placeholders(language.get("statement", str, ""), parameters)
            check_statement(language.get("statement", str, ""))
    return Exercise(
        slug=slug,
        source=source,
        digest=hashlib.sha256(source.encode()).hexdigest(),
        title=words.text("title"),
        summary=words.text("summary", ""),
        statement=statement,
        schematic=read_schematic(document.table("figure"), parameters),
        drawing=read_drawing(document.table("figure"), parameters),
        parameters=parameters,
        draws=draws,
        steps=steps,
        constraints=read_constraints(document.table("constraints"), words.within("constraints"), types),
        mistakes=read_mistakes(document.table("mistakes"), words.within("mistakes"), steps, types),
        plots=read_plots(document.table("plots"), words.within("plots"), types),
        studies=read_studies(document.table("studies"), parameters, types),
        sliders=read_sliders(document.table("sliders"), parameters),
        extras=_extras(document, words, types),
    )


def _check_options(document: Table) -> None:
    """Before any is read, since a short range stands for a thousand values."""
    count = 0
    for section, key in (("parameters", "draw"), ("studies", "values"), ("sliders", "")):
        table = document.table(section)
        for name, entry in table.content.items():
            count += count_options(entry.get(key) if key and isinstance(entry, dict) else entry)
            if count > MAX_OPTIONS_IN_ALL:
                raise table.error(
                    name, f"the draws, studies and sliders may have {MAX_OPTIONS_IN_ALL:,} values in all"
                )


def _syntax_error(error: ValueError, source: str, origin: str) -> DefinitionError:
    lines, place = source.rstrip().split("\n"), _TOML_PLACE.search(str(error))
    if place is None:  # Python's own limit on the digits of a whole number.
        return DefinitionError(origin, "", "not valid TOML: a number has too many digits")
    cause = f"not valid TOML: {_TOML_PLACE.sub('', str(error))[:200]}"
    line = min(int(place[1] or len(lines)), len(lines))
    if (opened := unclosed_text(source)) and opened < line:
        cause = f"not valid TOML: this text is left open; end it with its three quotes (line {opened})"
        return DefinitionError(origin, "", cause, opened)
    cause += (
        f" (line {line}, column {place[2]})" if place[2] else f" (line {line}); is a quote or bracket open?"
    )
    if re.search(r"=\s*[“”‘’]", lines[line - 1]):
        cause += "; use straight quotes"
    elif "'\\'" in cause or "hex value" in cause:
        cause += "; put text that has backslashes in single quotes"
    return DefinitionError(origin, "", cause, line)


def _extras(document: Table, words: Words, types: Mapping[str, Type]) -> dict[str, Question]:
    extras: dict[str, Question] = {}
    for key, read in _EXTRAS.items():
        section = document.table(key)
        for name, question in read(section, words.within(key), types).items():
            if name in types or name in extras:
                raise section.error(name, "this name is taken by a parameter, a step or another question")
            extras[name] = question
    return extras


def _document(source: str, origin: str) -> Table:
    if len(source) > MAX_CHARACTERS:
        raise DefinitionError(origin, "", _TOO_LARGE)
    try:
        key_lines(source)
        document = Table(origin, "", tomllib.loads(without_pasted_marks(source)))
    except TooDeepError as error:
        raise DefinitionError(
            origin, "", f"not usable TOML: {error} (line {error.line})", error.line
        ) from None
    except ValueError as error:
        raise _syntax_error(error, source, origin) from None
    except RecursionError:
        raise DefinitionError(origin, "", "not valid TOML: it is nested too deeply") from None
    if "format" not in document:
        raise document.error("format", f"missing; an exercise file starts with format = {FORMAT}")
    if document.get("format", int) != FORMAT:
        raise document.error(
            "format", f"this release reads format {FORMAT}; a later format needs a later release"
        )
    document.allow(("format", "slug", "figure", "studies", "sliders", "en", "it", *_SECTIONS))
    return document
