"""Marking a submission against a variant. No solver runs here."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from exercises.definition.model import Exercise, Step
from exercises.definition.variant import Variant
from exercises.grading.diagnosis import WrongAnswer
from exercises.grading.families import Circumstances, Files, family_of, no_files
from exercises.grading.follow_through import Working, is_worth_following
from exercises.grading.numeric import read_number
from exercises.grading.rules import DEFAULT_RULES, Rules
from exercises.grading.verdicts import BLANK, CORRECT, Marks, Result, Verdict
from exercises.grading.yes_no import read_truth
from exercises.language import YES_NO, Language, Text
from exercises.quantities.errors import UnreadableError
from exercises.quantities.formula.nodes import Value
from exercises.quantities.reading import is_blank

_FOLLOWS = Text(
    "This follows from your earlier answers: the method is right, but an earlier error carries over.",
    "È coerente con le tue risposte precedenti: il metodo è giusto, ma ti porti dietro un errore.",
)
_FOLLOWS_ROUNDING = Text(
    "This follows from your earlier answers, but their small errors add up. Carry more figures.",
    "È coerente con le tue risposte precedenti, ma i loro piccoli errori si sommano. Usa più cifre.",
)
_FOLLOWS_PLACEHOLDER = Text(
    "This rests on an earlier answer that is too far out to build on. Put that one right first.",
    "Si basa su una risposta precedente troppo lontana dal risultato. Correggi prima quella.",
)


@dataclass(frozen=True)
class ReadBack:
    readable: bool
    text: str


def mark(
    exercise: Exercise,
    variant: Variant,
    answers: Mapping[str, object],
    *,
    language: Language = "en",
    rules: Rules = DEFAULT_RULES,
    files: Files = no_files,
) -> Marks:
    """`language` settles how numbers are read. An invalid answer earns nothing and the rest is marked."""
    check_questions(exercise, answers)
    results = dict.fromkeys(exercise.asked, BLANK)
    read: dict[str, Value] = {}
    wrong: list[Step] = []
    for name, answer in answers.items():
        if is_unanswered(answer) or name in exercise.extras:
            continue
        step = exercise.questions[name]
        try:
            value = read[name] = read_typed(step, answer, language, rules)
        except UnreadableError as error:
            results[name] = Result(Verdict.INVALID, 0.0, None, error.message)
            continue
        if step.accepts(value, variant.values[name], variant.values, rules.tolerances.get(name)):
            results[name] = CORRECT
        else:
            wrong.append(step)
    if wrong:
        results.update(judge_wrong_answers(exercise, variant, read, wrong, rules))
    for name, answer in answers.items():
        if name in exercise.extras and not is_unanswered(answer):
            given = Circumstances(exercise, variant, language, rules, files, read)
            results[name] = _mark_extra(name, answer, given)
    return Marks(_score(exercise, results, rules), results)


def read_back(step: Step, text: str, *, language: Language, rules: Rules = DEFAULT_RULES) -> ReadBack:
    """How the text is read. It is given no variant, so it cannot tell whether the answer is right."""
    if is_unanswered(text):
        return ReadBack(True, "")
    try:
        if step.kind == "yes-no":
            return ReadBack(True, YES_NO[read_truth(text)][language])
        return ReadBack(
            True, read_number(step, text, language, units_required=rules.units_required).shown(language)
        )
    except UnreadableError as error:
        return ReadBack(False, error.message[language])


def is_unanswered(answer: object) -> bool:
    return answer is None or (isinstance(answer, str) and is_blank(answer))


def check_questions(exercise: Exercise, answers: Mapping[str, object]) -> None:
    """A misspelt name is refused, not taken for a question left blank."""
    for name in answers:
        if name not in exercise.asked:
            raise exercise.no_question(name, exercise.asked)


def _mark_extra(name: str, answer: object, given: Circumstances) -> Result:
    question = given.exercise.extras[name]
    try:
        return family_of(question).mark_answer(question, given.variant.extras[name], answer, given)
    except UnreadableError as error:
        return Result(Verdict.INVALID, 0.0, None, error.message)


def read_typed(step: Step, answer: object, language: Language, rules: Rules) -> Value:
    if step.kind == "yes-no":
        return read_truth(answer)
    return read_number(step, answer, language, units_required=rules.units_required).value


def judge_wrong_answers(
    exercise: Exercise, variant: Variant, read: Mapping[str, Value], wrong: list[Step], rules: Rules
) -> Iterator[tuple[str, Result]]:
    references = variant.values
    placeholders = {step.name for step in wrong if not is_worth_following(step, read[step.name], references)}
    working = Working(exercise, references, {name: read[name] for name in read if name not in placeholders})
    as_written = Working(exercise, references, read) if placeholders else working
    followed_errors = {step.name for step in wrong} - placeholders
    for step in wrong:
        answer, tolerance = read[step.name], rules.tolerances.get(step.name)
        if working.leads_to(step, answer, tolerance):
            only_rounding = followed_errors.isdisjoint(exercise.sources([step.name]))
            message = _FOLLOWS_ROUNDING if only_rounding else _FOLLOWS
            yield step.name, Result(Verdict.FOLLOW_THROUGH, rules.follow_through_credit, None, message)
            continue
        diagnosis, message = WrongAnswer(exercise, variant, working, step, answer, tolerance).explain()
        if diagnosis is None and as_written.leads_to(step, answer, tolerance):
            message = _FOLLOWS_PLACEHOLDER
        yield step.name, Result(Verdict.INCORRECT, 0.0, diagnosis, message)


def _score(exercise: Exercise, results: Mapping[str, Result], rules: Rules) -> float:
    earned = possible = 0.0
    for name, question in exercise.asked.items():
        weight = rules.weights.get(name, question.weight)
        earned += weight * results[name].credit
        possible += weight
    return earned / possible if possible else 0.0
