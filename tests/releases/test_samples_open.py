"""Every release opens the databases and the backups of all those before it. Samples are never changed."""

import json

import pytest

from tests.releases.sites import SAMPLES, empty_site, run_python, succeeding, unpack


@pytest.mark.parametrize(
    ("source", "database"), [("database", "sqlite"), ("backup", "sqlite"), ("backup", "postgresql")]
)
@pytest.mark.parametrize("sample", sorted(SAMPLES.iterdir()), ids=lambda path: path.name)
def test_a_sample_opens_whole(tmp_path, sample, source, database):
    expected = json.loads((sample / "expected.json").read_text())
    with empty_site(tmp_path, database) as site:
        if source == "database":
            unpack(sample, site)
            succeeding(site.run("migrate"))
        else:
            succeeding(site.run("restore", sample / "backup.gz"))
        seen = run_python(
            site, f"from tests.releases.looking import look; result = look({expected['token']!r})"
        )

    assert {label: seen["rows"][label] for label in expected["rows"]} == expected["rows"]
    for part in ("problems", "submissions"):
        assert json.dumps(seen[part], indent=1) == json.dumps(expected[part], indent=1)  # In order too.
    assert seen["marked_again"] == {
        key: {"score": pytest.approx(sent["score"], abs=1e-12), "verdicts": sent["verdicts"]}
        for key, sent in expected["submissions"].items()
    }
    assert len(seen["pages"]) > len(expected["problems"])
    assert {page: status for page, status in seen["pages"].items() if status != 200} == {}
    assert seen["new_submission"] == {"id": max(map(int, expected["submissions"])) + 1, "score": 1}


def test_no_sample_has_gone():
    assert {path.name for path in SAMPLES.iterdir()} >= {"e6585ac", "0.1.0"}
