import traceback

import pytest
from django.db import connection

from judging.readers import Reader


@pytest.fixture(autouse=True)
def files_read(monkeypatch):
    """The names of the log files that the test has read. Reading one inside a transaction fails the test."""
    read, names, in_transaction = Reader.read, [], []

    def watched(reader, name, data):
        names.append(name)
        # The transaction that pytest-django wraps around a test does not count.
        if any(not block._from_testcase for block in connection.atomic_blocks):
            in_transaction.append("".join(traceback.format_stack()))
        return read(reader, name, data)

    monkeypatch.setattr(Reader, "read", watched)
    yield names
    assert not in_transaction, f"A file was read inside a transaction:\n{in_transaction[0]}"
