"""The tables as a list of migrations leaves them, which need not be as this release's models are."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cache

from django.db import connection, models
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder

from mechgrader.backups.values import kind_of

MIGRATIONS_TABLE = "django_migrations"


@dataclass(frozen=True)
class Layout:
    columns: dict[str, str]  # The kind of each.
    key: str
    is_numbered: bool  # The database gives the keys.


def applied_migrations() -> list[str]:
    return sorted(f"{app}.{name}" for app, name in MigrationRecorder(connection).applied_migrations())


def unknown_among(migrations: Collection[str]) -> list[str]:
    on_disk = MigrationLoader(None).disk_migrations
    known = {*on_disk, *(key for migration in on_disk.values() for key in migration.replaces)}
    return sorted(set(migrations) - {f"{app}.{name}" for app, name in known})


def layouts_at(migrations: Collection[str]) -> dict[str, Layout]:
    """By table."""
    return _layouts_at(frozenset(migrations))


@cache
def _layouts_at(migrations: frozenset[str]) -> dict[str, Layout]:
    loader = MigrationLoader(None)
    state = loader.project_state(sorted(key for key in loader.graph.nodes if ".".join(key) in migrations))
    layouts = {}
    for model in state.apps.get_models(include_auto_created=True):
        meta = model._meta
        if meta.managed and not meta.proxy and meta.app_label in loader.migrated_apps:
            columns = {str(field.column): kind_of(field) for field in meta.local_concrete_fields}
            layouts[meta.db_table] = Layout(
                columns, str(meta.pk.column), isinstance(meta.pk, models.AutoField)
            )
    return dict(sorted(layouts.items()))


def migrate_to(migrations: Collection[str] | None = None) -> None:
    """Forwards, to those or else to the latest. It can be part of a transaction."""
    executor = MigrationExecutor(connection, _after_each)
    latest = executor.loader.graph.leaf_nodes()
    plan = executor.migration_plan(latest)
    if migrations is not None:
        plan = [(step, False) for step, _backwards in plan if str(step) in migrations]
    executor.migrate(latest, plan=plan)


def _after_each(action: str, *_details: object) -> None:
    # PostgreSQL alters no table whose deferred checks are still to be made.
    if action == "apply_success" and connection.vendor == "postgresql":
        connection.check_constraints()
