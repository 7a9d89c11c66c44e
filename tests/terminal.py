"""The offline commands as a user runs them: a process, its output and its exit status."""

import json
import os
import subprocess
from typing import NamedTuple

from tests.fixtures.programs import WSEM


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    def json(self):
        return json.loads(self.out)

    @property
    def words(self):
        """The output without its line wrapping."""
        return " ".join(self.out.split())


def wsem(*arguments, encoding="utf-8", **environment):
    environment = {**os.environ, "LANGUAGE": "en", "PYTHONIOENCODING": encoding, **environment}
    done = subprocess.run(
        [*WSEM, *map(str, arguments)], env=environment, capture_output=True, encoding=encoding, timeout=300
    )
    assert "Traceback" not in done.stderr
    return Outcome(done.returncode, done.stdout, done.stderr)
