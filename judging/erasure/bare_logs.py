"""A log stored as it was read, in place of its file.

Text written anew in a log format could be read differently: a bad line, a column in doubt, a line's number.
This keeps every contact exactly. The readers refuse it, so nobody can send one.
"""

from collections.abc import Sequence
from dataclasses import replace

import msgspec

from judging.core.bands import CW
from judging.core.exchange import UNREAD, Exchange
from judging.core.log import Log
from judging.readers import Layout
from judging.readers.exchanges import ExchangeReader
from judging.readers.kinds import BARE_LOG


def is_bare(data: bytes) -> bool:
    return data.startswith(BARE_LOG)


def dump_bare(readings: Sequence[tuple[Layout, Log]]) -> bytes:
    """Takes the log as each contest that judges it has read it. The first is its own."""
    by_layout: dict[str, Log] = {}
    for layout, log in readings:
        # A problem's text quotes the file.
        problems = tuple(
            p for p in log.problems if all(isinstance(value, int) for value in p.params.values())
        )
        by_layout.setdefault(_key(layout), replace(log, file="", problems=problems))
    return BARE_LOG + msgspec.json.encode(by_layout).replace(b'{"line":', b'\n{"line":') + b"\n"


def load_bare(data: bytes, layout: Layout) -> Log:
    by_layout = msgspec.json.decode(data.removeprefix(BARE_LOG), type=dict[str, Log])
    if log := by_layout.get(_key(layout)):
        return log
    # The regulation's exchange has changed since.
    log, exchanges = next(iter(by_layout.values())), ExchangeReader(layout.exchange)

    def read_again(exchange: Exchange, mode: str) -> Exchange:
        if UNREAD not in exchange and exchange.keys() == {field.name for field in layout.exchange}:
            return exchange
        words = (str(value).zfill(3 if name == "serial" else 0) for name, value in exchange.items())
        return exchanges.read(" ".join(words), mode == CW).exchange

    qsos = [
        replace(q, sent=read_again(q.sent, q.mode), received=read_again(q.received, q.mode)) for q in log.qsos
    ]
    return replace(log, qsos=qsos)


def _key(layout: Layout) -> str:
    return f"{' '.join(field.name for field in layout.exchange)}; region {layout.region}"
