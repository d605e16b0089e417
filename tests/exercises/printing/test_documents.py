import json
import re

import pytest

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.drawing import make_variant
from exercises.definition.errors import DefinitionError
from exercises.grading.families import with_references
from exercises.grading.rules import Rules
from exercises.grading.tolerance import Tolerance
from exercises.printing.contents import Printed
from exercises.printing.documents import Copy, Style, document
from exercises.printing.formulas import formula
from exercises.printing.joining import HEADER, Joined
from exercises.printing.pictures import picture
from exercises.printing.typesetting import TypesettingError, typeset
from tests.exercises.definition.hoist import hoist
from tests.support.pdfs import pages_of, reader_of, text_of, tight

MARKUP = r'#read("main.typ") #panic() $x^2$ \input{a} <b>*b*</b> ] " \ @ref // c'
STATEMENT = '"A drum of diameter {{diameter}} lifts {{mass}} at {{speed}}. Its motor is rated at {{rating}}."'


def data_of(exercise, kind="sheets", *, name="Student One", rules=None, **style):
    variant = with_references(exercise, make_variant(exercise))
    copy = Copy(name, "student1", "001234", "K7M-4PXD", [Printed(1, exercise, variant, 10, rules or Rules())])
    return document(Style(kind, **{"course": "Mechanics", "title": "Exam", **style}), [copy])


def pdf_of(*arguments, **options):
    [pdf] = typeset([data_of(*arguments, **options)])
    return pdf


def stating(text):
    return hoist((STATEMENT, f"'''{text}'''"))


def drawing(shapes, box="0 0 100 50"):
    return hoist(("[parameters]", f"figure.svg = '''<svg viewBox=\"{box}\">{shapes}</svg>'''\n[parameters]"))


@pytest.mark.parametrize("slug", builtin_slugs())
def test_every_exercise_prints_with_all_its_questions(slug):
    exercise = builtin_exercise(slug)
    exercise = exercise.asking(exercise.offered)
    styles = [(kind, language) for kind in ("sheets", "key", "solutions") for language in ("en", "it")]
    documents = [data_of(exercise, kind, language=language) for kind, language in styles]
    for (kind, language), data, pdf in zip(styles, documents, typeset(documents), strict=True):
        pages = pages_of(pdf)
        assert all("K7M-4PXD" in page for page in pages)
        assert kind == "key" or len(pages) % 2 == 0
        assert "\\" not in "".join(pages)
        assert '["code",' not in json.dumps(data)
        for question in exercise.asked.values():
            assert tight(question.label[language]) in "".join(pages), (kind, question.name)


def test_a_sheet_has_the_student_the_givens_and_the_items_tolerance_but_no_answer():
    first, second = pages_of(pdf_of(hoist(), rules=Rules(tolerances={"torque": Tolerance("relative", 0.05)})))
    for words in (
        "Student One",
        "001234",
        "lifts 200 kg at 0.5 m/s",
        "Drum torque C = N·m ±5%",
        "Page 1 of 2",
    ):
        assert tight(words) in first
    assert "Page2of2" in second
    # 200 kg × 9.81 m/s² × 0.15 m, and that weight at 0.5 m/s.
    assert not re.search("294|981", json.dumps(data_of(hoist())))


def test_the_key_and_the_solution_have_the_answers():
    assert tight("C = 294,3 N·m da 288,4 a 300,2") in text_of(pdf_of(hoist(), "key", language="it"))
    assert tight("= 200 kg · 9.81 m/s2 = 1962 N") in text_of(pdf_of(hoist(), "solutions"))


def test_where_units_are_demanded_none_is_printed():
    text = text_of(pdf_of(hoist(), rules=Rules(units_required=True)))
    assert "N·m" not in text
    assert tight("with its unit") in text


@pytest.mark.parametrize(("paper", "size"), [("a4", (595, 842)), ("letter", (612, 792))])
def test_paper_sizes(paper, size):
    box = reader_of(pdf_of(hoist(), paper=paper)).pages[0].mediabox
    assert (round(box.width), round(box.height)) == size


@pytest.mark.parametrize("kind", ["sheets", "key", "solutions"])
@pytest.mark.parametrize("place", ["name", "title", "course"])
def test_markup_in_names_stays_text(kind, place):
    assert tight(MARKUP).lower() in text_of(pdf_of(hoist(), kind, **{place: MARKUP + "\0\ud800"})).lower()


@pytest.mark.parametrize("name", ["Ζωή Παράδειγμα", "Щукина Їжак", "Đặng Thị Ánh", "Łukasz Őrs Ştefan Þór İ"])
def test_names_print_in_their_own_letters(name):
    assert tight(name) in text_of(pdf_of(hoist(), name=name))


def test_an_authors_markup_stays_text():
    code = '#read("main.typ")'
    exercise = stating(rf"{code} <script>x</script> $\text{{{code}}}$ and $\input{{main.typ}}$")
    text = text_of(pdf_of(exercise))
    assert text.count(code) == 2
    assert "<script>x</script>" in text
    assert r"\input" in text


@pytest.mark.parametrize(
    "latex", [r"\frac{a", "x^", r"\def\a{\a\a}\a", r"\left( x", r"\sqrt{" * 30 + "x" + "}" * 30]
)
def test_math_that_cannot_be_converted_shows_as_its_source(latex):
    text = text_of(pdf_of(stating(f"Lift {{{{mass}}}} by ${latex}$.")))
    assert tight(latex) in text
    assert "Lift200kg" in text


def test_the_deepest_math_and_lists_that_are_taken_can_be_set():
    for depth in range(8, 40, 3):
        fractions = r"\frac{1}{" * depth + "x" + "}" * depth
        powers = "x^{" * depth + "x" + "}" * depth
        nested = min(depth, 19)  # The deepest that Markdown takes. A list's item is two levels.
        statements = [
            f"${fractions}$ End",
            f"${powers}$ End",
            "> " * nested + "End",
            "- " * (nested // 2) + "End",
        ]
        assert all("End" in text_of(pdf) for pdf in typeset(data_of(stating(each)) for each in statements))


def test_math_keeps_its_structure():
    x, y = ["symbol", "x"], ["symbol", "y"]
    assert formula(r"\frac{\dot x}{\sqrt{y_1}}")[2] == [
        "fraction",
        ["accent", x, "\u0307"],
        ["root", None, ["scripts", y, "1", None]],
    ]
    assert formula(r"\begin{pmatrix}x&y\end{pmatrix}")[2] == [
        "fenced",
        ["symbol", "("],
        ["matrix", ["center", "center"], [[x, y]]],
        ["symbol", ")"],
    ]


def test_an_authors_figure_prints_with_the_students_numbers():
    assert "load200kg" in text_of(pdf_of(drawing('<text x="5" y="20">load {{mass}}</text>')))


def test_markers_within_markers_are_left_out():
    line = "M0 0" + "L1 1" * 200
    markers = "".join(
        f'<marker id="m{level}"><path d="{line}" stroke="red" marker-mid="url(#m{level + 1})"/></marker>'
        for level in range(6)
    )
    shapes = f'{markers}<path d="{line}" marker-mid="url(#m0)"/><text y="20">Drum</text>'
    with pytest.raises(DefinitionError, match="may not have markers"):
        drawing(shapes)
    svg = picture(f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 50">{shapes}</svg>')["svg"]
    assert "marker-mid" not in svg
    assert "Drum" in svg


def test_an_arrowhead_is_kept():
    shapes = '<marker id="a"><path d="M0 0L3 1L0 2"/></marker><path d="M0 9H50" marker-end="url(#a)"/>'
    assert "marker-end" in json.dumps(data_of(drawing(shapes)))


def test_typst_is_stopped_at_the_time_limit():
    with pytest.raises(TypesettingError, match="took more than"):
        list(typeset([data_of(builtin_exercise("screw-jack"), "solutions")], time_limit=0.001))


def test_joined_pdfs_keep_every_page_in_order():
    names = ["First Student", "Second Student", "Third Student"]
    files = list(typeset(data_of(builtin_exercise("screw-jack"), name=name) for name in names))
    joined, shared = Joined(), {}
    bodies, indexes = zip(*(joined.add(pdf, shared) for pdf in files), strict=True)
    whole = b"".join([HEADER, *bodies, *joined.ending(indexes, title="Exam (è)", language="it")])
    assert pages_of(whole) == [page for pdf in files for page in pages_of(pdf)]
    assert reader_of(whole).metadata.title == "Exam (è)"
    assert len(whole) < 0.9 * sum(map(len, files))
    for number, offset in reader_of(whole).xref[0].items():
        assert whole.startswith(b"%d 0 obj" % number, offset)
