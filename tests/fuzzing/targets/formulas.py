"""An author's formula: parsed, checked, worked out and typeset."""

from math import isclose, isfinite

from exercises.quantities.dimension import Dimension
from exercises.quantities.formula.evaluation import NoValueError
from exercises.quantities.formula.formula import build_formula
from exercises.quantities.formula.functions import FUNCTIONS
from exercises.quantities.formula.nodes import PRECEDENCE, FormulaError
from exercises.quantities.formula.signatures import Sort
from exercises.quantities.formula.typesetting import Latex, Piece, Plain, typeset
from tests.fuzzing.targets.common import ODD_LETTERS, ODD_NUMBERS, as_text, by_python, replace_one

LONGEST, SHORT_RUN = 520, 6000
TYPES = {"a": Dimension(length=1), "n": Dimension(), "z": Dimension(), "ok": Sort.YES_NO, "law": Sort.CHOICE}
VALUES = {"a": 0.25, "n": -3.0, "z": 0.0, "ok": True, "law": "cycloidal"}
_OPERANDS = [*TYPES, *ODD_NUMBERS, "0.5", "(1/3)", "2 [mm]", "90 [deg]", "1e308 [km]", "1e300 [um^9]", "'x'"]
WORDS = [*PRECEDENCE, *(f"{name}(" for name in FUNCTIONS), *_OPERANDS, *ODD_LETTERS]


def seeds():
    texts = [
        "1 + 2 * 3 ^ -2 ^ 2 / (4 - 5) - -6",
        "sqrt(a^2 + (3 [mm])^2) * sin(30 [deg])",
        "not ok or n <= 2 and law == 'cycloidal'",
        "a^(1/2) / z",
        "screw_jack.solve(a, n).power",
        *(f"{name}({', '.join(['n'] * (function.arguments or 3))})" for name, function in FUNCTIONS.items()),
    ]
    return [text.encode() for text in texts]


def mutate(data, random, change_bytes):
    def grown(old):
        other, sign = random.choice(_OPERANDS).encode(), random.choice(list(PRECEDENCE)).encode()
        call = random.choice(list(FUNCTIONS)).encode()
        return random.choice([other, b"%s %s %s" % (old, sign, other), b"%s(%s)" % (call, old)])

    if random.random() < 0.4:
        return change_bytes(data)
    return replace_one(rb"[0-9.]+|\b[anz]\b", data, random, grown)


def check(data):
    text = as_text(data)
    try:
        formula, kind = build_formula(text, TYPES)
    except FormulaError as error:
        assert str(error)  # noqa: PT017
        return
    assert formula.names <= set(TYPES)
    if formula.calls_solver:
        return
    for notation in (Plain("en"), Latex("it")):
        typeset(formula.tree, notation, lambda name: Piece(name.name))
    try:
        value = formula.evaluate(VALUES)
    except NoValueError:
        return
    if isinstance(kind, Dimension):
        assert type(value) is float
        assert isfinite(value)
    else:
        assert type(value) is (bool if kind is Sort.YES_NO else str)
    if (expected := by_python(text)) is not None:
        assert isclose(value, expected, rel_tol=1e-9, abs_tol=1e-290)
