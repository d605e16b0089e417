"""An exercise file to an Exercise. Every error names the file, the key and the cause."""

import hashlib
import tomllib
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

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
from exercises.definition.format.words import Words
from exercises.definition.model import Exercise
from exercises.definition.placeholders import check_placeholders
from exercises.definition.questions import Question
from exercises.encoding import decode
from exercises.quantities.formula.signatures import Type

FORMAT = 1
MAX_CHARACTERS = 200_000

_EXTRAS = {"diagrams": read_diagrams, "curves": read_curve_questions, "measurements": read_measurements}
_SECTIONS = ("parameters", "steps", "constraints", "mistakes", "plots", *_EXTRAS)
_TOO_LARGE = f"an exercise file may have {MAX_CHARACTERS:,} characters at most"


def load_exercise_file(path: Path) -> Exercise:
    most_bytes = 4 * MAX_CHARACTERS
    try:
        with path.open("rb") as file:
            data = file.read(most_bytes + 1)
    except OSError as error:
        raise DefinitionError(str(path), "", f"cannot be read: {error.strerror}") from None
    if len(data) > most_bytes:
        raise DefinitionError(str(path), "", _TOO_LARGE)
    return load_exercise(decode(data), origin=str(path))


@lru_cache(maxsize=256)
def load_exercise(source: str, *, origin: str) -> Exercise:
    """`origin` is what error messages call the file."""
    document = _document(source, origin)
    slug = document.get("slug", str)
    document.check_spelling("slug", slug, SLUG)
    words = Words.of(document)
    words.allow(("title", "summary", "statement", "choices", *_SECTIONS))
    parameters, draws, types = read_parameter_tables(document.table("parameters"), words)
    steps, types = read_steps(document.table("steps"), words.within("steps"), types)
    for language in words.tables:
        with language.blaming("statement"):
            check_placeholders(language.get("statement", str, ""), parameters)
    return Exercise(
        slug=slug,
        source=source,
        digest=hashlib.sha256(source.encode()).hexdigest(),
        title=words.text("title"),
        summary=words.text("summary", ""),
        statement=words.text("statement"),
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
        document = Table(origin, "", tomllib.loads(source))
    except ValueError as error:
        raise DefinitionError(origin, "", f"not valid TOML: {error}") from None
    except RecursionError:
        raise DefinitionError(origin, "", "not valid TOML: it is nested too deeply") from None
    if document.get("format", int) != FORMAT:
        raise document.error(
            "format", f"this release reads format {FORMAT}; a later format needs a later release"
        )
    document.allow(("format", "slug", "figure", "studies", "sliders", "en", "it", *_SECTIONS))
    return document
