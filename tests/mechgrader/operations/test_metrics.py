from datetime import timedelta

import pytest
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from prometheus_client.parser import text_string_to_metric_families

from exercises.store.models import Variant
from mechgrader.jobs.models import Job

TOKEN = "t" * 32


def ago(seconds):
    return timezone.now() - timedelta(seconds=seconds)


@pytest.fixture
def scrape(client, db, settings):
    settings.METRICS_TOKEN = TOKEN

    def scrape():
        text = client.get("/metrics", headers={"Authorization": f"Bearer {TOKEN}"}).content.decode()
        return {
            " ".join([sample.name.removeprefix("mechgrader_"), *sample.labels.values()]): sample.value
            for family in text_string_to_metric_families(text)
            for sample in family.samples
        }

    return scrape


@pytest.mark.parametrize(
    ("token", "header", "status"),
    [("", "Bearer ", 404), (TOKEN, "", 401), (TOKEN, "Bearer é", 401), (TOKEN, f"Basic {TOKEN}", 401)],
)
def test_metrics_are_not_public(client, instructor, settings, token, header, status):
    settings.METRICS_TOKEN = token
    client.force_login(instructor)
    assert client.get("/metrics", headers={"Authorization": header}).status_code == status


def test_the_age_of_the_queue_outlasts_being_queued_again(scrape, make_set):
    assert (scrape()["queue_age_seconds variant"], scrape()["queue_depth variant pending"]) == (0, 0)
    make_set(solve=False)
    first = Variant.objects.filter(pk=Variant.objects.earliest("pk").pk)
    first.update(created_at=ago(5000), queued_at=ago(1), status="solving")
    seen = scrape()
    assert (seen["queue_depth variant pending"], seen["queue_depth variant solving"]) == (1, 1)
    assert 5000 <= seen["queue_age_seconds variant"] < 5300


def test_a_variant_is_timed_until_it_is_old(scrape, problem_set):
    assert scrape()["solve_seconds variant 0.5"] > 0
    Variant.objects.update(claimed_at=ago(1000))
    assert "solve_seconds variant 0.5" not in scrape()


def test_quantiles_and_failures(scrape, instructor):
    now = timezone.now()
    for seconds in range(1, 21):
        job = Job.objects.create(owner=instructor, status="solved", finished_at=now)
        Job.objects.filter(pk=job.pk).update(created_at=now - timedelta(seconds=seconds))
    for code, age in [("job_failed", 5), ("job_failed", 50), ("job_failed", 1000), ("no_students", 5)]:
        Job.objects.create(owner=instructor, status="failed", error_code=code, claimed_at=ago(age))
    seen = scrape()
    assert [seen[f"solve_seconds job {quantile}"] for quantile in ("0.5", "0.95", "1")] == [10, 19, 20]
    assert (seen["failed job"], seen["failed variant"]) == (4, 0)
    assert (seen["recent_failures job_failed job"], seen["recent_failures no_students job"]) == (2, 1)


def test_no_query_reads_a_whole_table(scrape):
    with CaptureQueriesContext(connection) as queries:
        scrape()
    on_sqlite = connection.vendor == "sqlite"
    statements = [query["sql"] for query in queries]
    assert len(statements) == 12
    with connection.cursor() as cursor:
        if not on_sqlite:
            cursor.execute("SET LOCAL enable_seqscan = off")
        for sql in statements:
            plan = str(cursor.execute(f"EXPLAIN {'QUERY PLAN' * on_sqlite} {sql}").fetchall())
            assert ("SEARCH" if on_sqlite else "Index Cond") in plan, sql


def test_the_site_is_not_ready_while_a_migration_is_missing(client, db):
    MigrationRecorder(connection).record_applied("store", "9999_from_a_newer_release")
    assert client.get("/readyz").status_code == 200
    MigrationRecorder.Migration.objects.filter(app="jobs").delete()
    response = client.get("/readyz")
    assert (response.status_code, response.json()["database"]) == (503, "unmigrated")
