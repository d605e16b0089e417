import pytest

from exercises.definition.loading import load_exercise
from exercises.store import versions
from exercises.store.models import ExerciseVersion
from tests.support.waiting import race


def test_an_unchanged_file_keeps_its_version(version):
    assert versions.builtin_version("screw-jack") == version
    assert version.number == 1


def test_a_changed_file_makes_a_new_version_and_stored_problems_keep_theirs(problem, monkeypatch):
    old = problem.item.version
    edited = load_exercise(old.source + "\n# edited\n", origin="edited")
    monkeypatch.setattr(versions, "builtin_exercise", lambda slug: edited)
    new = versions.builtin_version("screw-jack")
    problem.refresh_from_db()
    assert (new.number, new.source) == (2, edited.source)
    assert problem.item.version == problem.variant.version == old
    assert "# edited" not in problem.exercise.source


def test_a_version_cannot_be_edited(version):
    version.source = ""
    with pytest.raises(TypeError, match="never changes"):
        version.save()


def test_racing_first_uses_store_one_version(transactional_db):
    found = race(*[lambda: versions.builtin_version("screw-jack")] * 6)
    assert set(found) == {ExerciseVersion.objects.get()}
