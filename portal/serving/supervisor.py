"""Keep child processes running, and leave none behind."""

import logging
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from threading import Event, Thread
from typing import Any

from portal.serving import tether

logger = logging.getLogger(__name__)

MAX_PAUSE_SECONDS = 15


class Supervisor:
    """Leaving its `with` block stops all the children together and waits for them."""

    def __init__(self, *shared_descriptors: int) -> None:
        self._lifeline, self._hold = os.pipe()
        self._shared = shared_descriptors
        self._stopping = Event()
        self._keepers: list[Thread] = []

    def __enter__(self) -> "Supervisor":
        return self

    def __exit__(self, *error: object) -> None:
        self._stopping.set()
        os.close(self._hold)
        for keeper in self._keepers:
            keeper.join()
        os.close(self._lifeline)

    def keep(self, name: str, command: list[str], pass_fds: tuple[int, ...] = (), **options: Any) -> None:
        # A session of its own, so that Ctrl-C reaches only the parent, which stops things in order.
        options |= {"stdin": self._lifeline, "start_new_session": True, "pass_fds": self._shared + pass_fds}
        command = [sys.executable, "-I", "-S", tether.__file__, *command]
        keeper = Thread(target=self._keep, args=[name, command, options], daemon=True)
        keeper.start()
        self._keepers.append(keeper)

    def _keep(self, name: str, command: list[str], options: dict[str, Any]) -> None:
        pause = 0.5
        while not self._stopping.is_set():
            started = time.monotonic()
            process = subprocess.Popen(command, **options)
            status = process.wait()
            # If it was the tether that died, its child is still there.
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(process.pid, signal.SIGKILL)
            short_lived = time.monotonic() - started < MAX_PAUSE_SECONDS
            pause = min(2 * pause, MAX_PAUSE_SECONDS) if short_lived else 1
            if not self._stopping.wait(pause):
                logger.warning("The %s ended with status %d; starting it again.", name, status)
