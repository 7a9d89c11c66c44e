import os
from contextlib import ExitStack
from functools import cache

import pytest

from tests.system.installation import Installation, new_postgresql_database


@pytest.fixture
def new_database():
    """new_database() is the URL of an empty PostgreSQL database."""
    if not os.environ.get("DATABASE_URL"):
        pytest.skip("runs when DATABASE_URL names a PostgreSQL server, as in CI's second pass")
    with ExitStack() as stack:
        yield lambda: stack.enter_context(new_postgresql_database(os.environ["DATABASE_URL"]))


@pytest.fixture(scope="session")
def migrated(tmp_path_factory):
    @cache
    def database():
        site = Installation(tmp_path_factory.mktemp("migrated"))
        site.run("migrate")
        return site.data / "wsem.sqlite3"

    return database


@pytest.fixture
def new_installation(tmp_path, migrated):
    """On SQLite unless given a DATABASE_URL. Whatever it starts is ended after the test."""
    made = []

    def make(name=None, **options):
        made.append(Installation(tmp_path / (name or str(len(made))), **{"migrated": migrated, **options}))
        return made[-1]

    yield make
    for installation in made:
        installation.stop()
        print(installation.output())


@pytest.fixture
def site(request, new_installation):
    """An installation on the database that this test run is for."""
    if os.environ.get("DATABASE_URL"):
        return new_installation(DATABASE_URL=request.getfixturevalue("new_database")())
    return new_installation()
