"""The real settings, plus a way to hold a process at an exact point so that a test can strike there.

After the first SQL statement that holds PAUSE_AFTER, the process creates PAUSE_FILE and waits until it is removed.
"""

import os
import time
from pathlib import Path

from django.db.backends.signals import connection_created

from portal.settings import *  # noqa: F403


def _pause(execute, sql, *arguments):
    result = execute(sql, *arguments)
    paused = Path(os.environ["PAUSE_FILE"])
    used = paused.with_suffix(".used")
    if os.environ["PAUSE_AFTER"] in sql and not used.exists():
        used.touch()
        paused.touch()
        while paused.exists():
            time.sleep(0.05)
    return result


def _watch(connection, **signal):
    connection.execute_wrappers = [_pause]


connection_created.connect(_watch)
