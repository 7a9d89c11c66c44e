"""Jobs in threads of `wsem serve`, where there is no Redis (Windows)."""

import logging
from queue import SimpleQueue
from threading import Thread

from django.db import connections
from django.utils.module_loading import import_string

logger = logging.getLogger(__name__)

Call = tuple[str, tuple[object, ...]]

_queues: dict[str, SimpleQueue[Call]] = {}
_waiting: set[str] = set()


def start(name: str) -> None:
    _queues[name] = SimpleQueue()
    Thread(target=_work, args=[_queues[name]], daemon=True).start()


def submit(function: str, args: tuple[object, ...], name: str) -> None:
    """Outside `wsem serve` this does nothing: its scheduler finds the work in the database."""
    call = (function, args)
    if name in _queues and repr(call) not in _waiting:
        _waiting.add(repr(call))
        _queues[name].put(call)


def _work(calls: SimpleQueue[Call]) -> None:
    while True:
        function, args = call = calls.get()
        _waiting.discard(repr(call))
        try:
            import_string(function)(*args)
        except Exception:
            logger.exception("%s failed", function)
        finally:
            connections.close_all()
