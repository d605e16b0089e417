"""`production`, `embedded` and `either` are installations with a class in them, and nothing started yet."""

import secrets
import shutil

import pytest

from tests.faults.installation import IMPATIENT, Site
from tests.faults.services import Postgres, Redis

SETTINGS = {"MECHGRADER_SECRET_KEY": secrets.token_hex(32), **IMPATIENT}


@pytest.fixture(scope="package")
def enrolled_on_postgres(tmp_path_factory):
    with Postgres() as postgres:
        postgres.start()
        postgres.sql("CREATE DATABASE site")
        with Site(tmp_path_factory.mktemp("enrolled"), postgres=postgres, **SETTINGS) as site:
            people = site.chore("enrol")
        postgres.sql("CREATE DATABASE enrolled TEMPLATE site")
        yield postgres, people


@pytest.fixture(scope="package")
def enrolled_on_sqlite(tmp_path_factory):
    with Site(tmp_path_factory.mktemp("enrolled"), **SETTINGS) as site:
        return site.folder / "data", site.chore("enrol")


@pytest.fixture
def production(enrolled_on_postgres, tmp_path):
    postgres, people = enrolled_on_postgres
    postgres.start()
    postgres.sql("DROP DATABASE site WITH (FORCE)")
    postgres.sql("CREATE DATABASE site TEMPLATE enrolled")
    with Redis() as broker:
        broker.start()
        with Site(tmp_path, people=people, postgres=postgres, broker=broker, **SETTINGS) as site:
            yield site


@pytest.fixture
def embedded(enrolled_on_sqlite, tmp_path):
    data, people = enrolled_on_sqlite
    shutil.copytree(data, tmp_path / "data")
    with Site(tmp_path, people=people, **SETTINGS) as site:
        yield site


@pytest.fixture(params=["production", "embedded"])
def either(request):
    return request.getfixturevalue(request.param)
