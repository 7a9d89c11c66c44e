"""Notice when a new file lacks many of the contacts that the log had: half a log sent for the whole, say."""

from collections.abc import Iterator

from judging.core.log import Log, Qso

# "Many" is at least MIN_LOST contacts that are at least MIN_LOST_SHARE of the log, or ALWAYS_MANY contacts.
MIN_LOST = 2
MIN_LOST_SHARE = 0.1
ALWAYS_MANY = 10


def many_lost(old: Log, new: Log) -> int:
    """How many of the old log's contacts the new one lacks, if that is many; else 0.

    A contact of which one thing was corrected, such as its time, call or exchange, is not lost.
    """
    known = {key for qso in new.qsos if not qso.unreadable for key in _keys(qso)}
    contacts = [qso for qso in old.qsos if not qso.unreadable and not qso.excluded]
    lost = sum(known.isdisjoint(_keys(qso)) for qso in contacts)
    return lost if lost >= min(ALWAYS_MANY, max(MIN_LOST, MIN_LOST_SHARE * len(contacts))) else 0


def _keys(qso: Qso) -> Iterator[object]:
    received = tuple(qso.received.values())
    yield qso.time, qso.call
    yield qso.time, received, tuple(qso.sent.values())
    yield qso.call, qso.band, qso.mode, received
