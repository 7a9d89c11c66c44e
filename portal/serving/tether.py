"""Run a command for as long as standard input stays open.

The system closes that pipe however the parent ends, kill -9 included, so no child outlives it.
This file is run as a script, once per child, and imports only what it must.
"""

import signal
import subprocess
import sys
from contextlib import suppress
from threading import Thread

GRACE_SECONDS = 2


def stop(child: "subprocess.Popen[bytes]") -> None:
    # A worker takes the first signal as "finish your job" and the second as "stop now".
    for request in (child.terminate, child.terminate, child.kill):
        request()
        with suppress(subprocess.TimeoutExpired):
            child.wait(GRACE_SECONDS)


def stop_with_the_parent(child: "subprocess.Popen[bytes]") -> None:
    with open(0, "rb", buffering=0) as pipe:
        pipe.read()
    stop(child)


def main(command: list[str]) -> int:
    # A service manager signals every process at once; the child must still be seen to its end.
    signal.signal(signal.SIGTERM, lambda number, frame: None)
    child = subprocess.Popen(command, stdin=subprocess.DEVNULL, close_fds=False)
    Thread(target=stop_with_the_parent, args=[child], daemon=True).start()
    status = child.wait()
    return 128 - status if status < 0 else status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
