"""Fixtures for every test; CONTRIBUTING.md lists them."""

import gc
import os

import pytest

pytest_plugins = [
    "tests.fixtures.programs",
    "tests.fixtures.queue",
    "tests.fixtures.browser",
    "tests.fixtures.judges",
    "tests.fixtures.contests",
    "tests.fixtures.review",
    "tests.fixtures.senders",
    "tests.fixtures.everything",
    "tests.fixtures.mail_servers",
]


def pytest_configure():
    # A process that a test starts runs on the real settings, with the environment that tests.settings left.
    os.environ["DJANGO_SETTINGS_MODULE"] = "portal.settings"


def pytest_xdist_auto_num_workers():
    """One more than there are cores, since many tests wait for a server or a browser."""
    return (os.cpu_count() or 1) + 1


def pytest_collection_finish():
    """What is loaded by now stays to the end, so the collector need not look through it again."""
    gc.freeze()


@pytest.fixture(scope="session")
def django_db_modify_db_settings():
    """Each pytest process already has a database of its own."""


@pytest.fixture(autouse=True)
def _default_language():
    """A request leaves its language active in the thread, where the next test would find it."""
    from django.utils import translation

    translation.deactivate()


def pytest_addoption(parser):
    parser.addoption(
        "--only-portal", action="store_true", help="run only the tests that use a database or queue"
    )


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    # The slowest go first and the quickest last, so that no core waits for another at the end.
    order = {"system": 0, "browser": 1, "portal": 2}
    items.sort(key=lambda item: order.get(item.nodeid.removeprefix("tests/").split("/")[0], len(order)))
    if config.getoption("--only-portal"):
        fixtures = {"db", "transactional_db", "live_server", "redis", "new_database", "site"}
        items[:] = [
            item for item in items if item.get_closest_marker("django_db") or fixtures & {*item.fixturenames}
        ]
