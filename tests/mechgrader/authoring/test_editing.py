"""The editor without its script, and the routes that the script calls."""

import io
from html import unescape

import pytest
from django.urls import reverse

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.loading import MAX_CHARACTERS
from mechgrader.authoring import drafts
from mechgrader.authoring.checking import DraftError, load_draft, preview_draft
from mechgrader.authoring.models import OwnExercise
from tests.exercises.definition.hoist import HOIST
from tests.mechgrader.pages.reading import Page, read
from tests.support import careless_files
from tests.support.authoring import published


@pytest.fixture
def author(visit, instructor):
    return visit(instructor)


def post(client, route, exercise, **values):
    return client.post(reverse(route, args=[exercise.pk]), values, follow=True)


def typed(page):
    """What the textarea holds."""
    return unescape(page.html.partition("<textarea")[2].partition(">\n")[2].partition("</textarea>")[0])


def texts(exercise):
    exercise.refresh_from_db()
    return [exercise.draft, *exercise.kept_drafts.values_list("source", flat=True)]


def test_a_new_exercise_shows_the_template_and_its_solution(author):
    page = Page(author.post(reverse("new-exercise"), follow=True))
    assert 'slug = "new-exercise"' in typed(page)
    assert "Torque about the pivot: 100 N·m" in page.html  # 400 N × 0.25 m
    assert 'slug = "new-exercise-2"' in typed(Page(author.post(reverse("new-exercise"), follow=True)))


@pytest.mark.parametrize("slug", builtin_slugs())
def test_a_copy_of_a_builtin_differs_only_in_its_slug_and_has_a_preview(author, slug):
    page = Page(author.post(reverse("new-exercise"), {"copy": slug}, follow=True))
    assert typed(page) == builtin_exercise(slug).source.replace(f'slug = "{slug}"', f'slug = "my-{slug}"')
    assert "these numbers work" in page.text


def test_the_form_saves_and_previews_any_seed_and_language(author, hoist):
    source = "\n" + HOIST + '[it]\ntitle = "Argano"\n'
    sent = {"source": source.replace("\n", "\r\n"), "revision": 1, "seed": "", "language": "it"}
    page = Page(post(author, "edit-exercise", hoist, **sent))
    assert [typed(page)] == texts(hoist) == [source]
    assert "<h2>Argano</h2>" in page.html
    assert "294,3 N·m" in page.html  # 200 kg × 9.81 × 0.15 m
    assert "294,3" not in Page(post(author, "edit-exercise", hoist, **sent | {"seed": 5})).html
    assert "must be a whole number" in Page(post(author, "edit-exercise", hoist, seed="x")).text


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("mass * g", "mass * G", 11),
        ('slug = "hoist"', "slug = hoist", 2),
        ('slug = "hoist"', 'slug = "screw-jack"', 2),
        ("torque * turning", "torque * turning / 0", 14),
        ('60 [rpm]", draws_only = true', '1 [rpm]"', 18),
    ],
)
def test_a_faulty_draft_is_saved_and_its_line_is_marked(author, hoist, old, new, line):
    page = Page(post(author, "edit-exercise", hoist, source=HOIST.replace(old, new), revision=1))
    assert new in typed(page)
    assert [attrs["id"] for _, attrs in page.elements if attrs.get("class") == "faulty"] == [f"line-{line}"]
    reply = author.get(reverse("preview-draft", args=[hoist.pk])).json()
    assert (reply["line"], reply["preview"]) == (line, None)


def test_a_slug_belongs_to_one_exercise_for_good(instructor, other_instructor, hoist):
    first = published(instructor, HOIST)
    with pytest.raises(DraftError, match="Line 2: slug: Another of your exercises"):
        load_draft(hoist)
    first.draft = HOIST.replace('"hoist"', '"winch"')
    with pytest.raises(DraftError, match="keeps that slug"):
        load_draft(first)
    assert published(other_instructor, HOIST).slug == "hoist"


def test_two_tabs_lose_nothing(author, hoist):
    first = post(author, "save-exercise", hoist, source="first tab", revision=1).json()
    second = post(author, "save-exercise", hoist, source="second tab", revision=1).json()
    assert (bool(first["notice"]), bool(second["notice"])) == (False, True)
    post(author, "save-exercise", hoist, source="second tab, more", revision=second["revision"])
    post(author, "save-exercise", hoist, source="from a closed tab", aside="")
    assert texts(hoist) == ["second tab, more", "from a closed tab", "first tab"]
    post(author, "replace-exercise", hoist, kept=hoist.kept_drafts.last().pk)
    assert texts(hoist)[:2] == ["first tab", "second tab, more"]


def test_only_the_newest_earlier_drafts_stay(hoist, monkeypatch):
    monkeypatch.setattr(drafts, "MOST_KEPT", 2)
    for text in "abcd":
        drafts.save_draft(exercise=hoist, source=text, revision=None)
    assert texts(hoist) == ["d", "c", "b"]


def test_too_long_a_text_is_refused_but_stays_in_the_field(author, hoist):
    source = "é" * (MAX_CHARACTERS + 1)
    page = Page(post(author, "edit-exercise", hoist, source=source, revision=1))
    assert (typed(page), texts(hoist)) == (source, [HOIST])
    assert "200000 characters at most" in page.text


def test_a_nul_is_stored_as_a_visible_mark(author, hoist):
    post(author, "save-exercise", hoist, source="a\0b", revision=1)
    assert texts(hoist) == ["a\ufffdb"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252", "mac-roman"])
def test_a_file_comes_back_the_same_however_it_was_saved(author, encoding):
    source = HOIST.replace('"Hoist"', '"Velocità a 20°"')
    file = io.BytesIO(source.replace("\n", "\r\n").encode(encoding))
    author.post(reverse("new-exercise"), {"import": "", "file": file})
    exported = author.get(reverse("export-exercise", args=[OwnExercise.objects.get().pk]))
    assert exported.content == source.encode()
    assert exported["Content-Disposition"] == 'attachment; filename="hoist.toml"'


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"PK\3\4\0\0\0\0\1", "not a text file"),
        (b" \n", "empty"),
        (b"#" * 900_000, "at most"),
        (None, "Choose"),
    ],
    ids=["zip", "blank", "huge", "none"],
)
def test_a_bad_file_leaves_the_draft_alone(author, hoist, content, cause):
    file = {"file": io.BytesIO(content)} if content else {}
    assert cause in Page(post(author, "replace-exercise", hoist, **{"import": ""}, **file)).text
    assert texts(hoist) == [HOIST]


def test_a_slow_preview_is_refused(instructor, monkeypatch):
    monkeypatch.setattr("mechgrader.authoring.checking.PREVIEW_SECONDS", 0.2)
    exercise = drafts.create_exercise(owner=instructor, source=careless_files.never_fair())
    with pytest.raises(DraftError, match=r"The preview takes more than 0\.2 s"):
        preview_draft(exercise, 1, "en")


def test_every_careless_file_has_an_editor_that_says_what_is_wrong(author, hoist):
    for name, (source, _) in (careless_files.UNLOADABLE | careless_files.UNUSABLE).items():
        drafts.save_draft(exercise=hoist, source=source, revision=hoist.revision)
        page = read(author, "edit-exercise", hoist.pk)
        assert 'class="notice error"' in page.html, name
        assert typed(page) == source, name
