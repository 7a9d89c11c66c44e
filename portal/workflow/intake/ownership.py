"""Keep the file of a call's owner from a squatter: someone who sent a log under that call first.

The squatter holds the private link, so the owner's file is held, and the squatter is the one asked to confirm it.
A file that is confirmed although it is unlike the log that stood is therefore *withheld*: it is judged, but
the link shows nothing of it and cannot drop it, and the judges are asked whose it is. An honest sender
ends this by sending the same file with the link.
"""

from collections.abc import Iterable, Sequence

from judging.core.log import Log
from judging.engine.band_files import bands_of
from judging.rules import Rules
from portal.models import LogVersion
from portal.models.log_files import LogFile, join
from portal.workflow.intake.versions import digests_of, shown_versions

PERSONAL = ("operators", "coaches", "name", "address", "email")
Contacts = set[tuple[object, ...]]


def must_withhold(logs: Iterable[Log], current: LogVersion, rules: Rules) -> bool:
    """Whether the private link must not show these logs, which were sent without it."""
    if current.is_withheld:
        return True
    standing = join(current.files(rules), rules).log
    unlike = [log for log in logs if not _is_further_band(log, standing)]
    return bool(unlike) and not _has_most_of(_contacts([standing]), _contacts(unlike))


def may_follow(sent: Sequence[LogFile], kept: set[str], withheld: LogVersion, rules: Rules) -> bool:
    """Whether files sent with the link may follow a withheld version. `kept` are the digests of the new log's files.

    Each hidden file must be sent again byte for byte, or be replaced by a correction of it.
    """
    shown = shown_versions(withheld.submission).first()
    known = {file.digest for file in sent} | (digests_of(shown) if shown else set())
    contacts = _contacts(file.log for file in sent)
    return all(
        file.digest not in kept and _has_most_of(contacts, _contacts([file.log]))
        for file in withheld.files(rules)
        if file.digest not in known
    )


def disclose(version: LogVersion) -> None:
    """Open a withheld version to the private link. The judges need no longer decide on its file."""
    version.is_withheld = False
    same = LogVersion.objects.filter(submission=version.submission_id, digest=version.digest)
    same.filter(state=LogVersion.State.TAKEN).update(is_withheld=False)
    close_case(version)


def close_case(version: LogVersion) -> None:
    """Take the version's file off the judges' list."""
    same = LogVersion.objects.filter(submission=version.submission_id, digest=version.digest)
    same.filter(state=LogVersion.State.CONTESTED).update(state=LogVersion.State.CONFIRMED)


def _is_further_band(log: Log, standing: Log) -> bool:
    """The same logger's file for another band: it repeats details that are never published, and adds none."""
    own, known = log.header, standing.header
    has_secret = own.address or any(person.birth_date for person in own.operators)
    is_same = all(getattr(own, name) == getattr(known, name) for name in PERSONAL)
    return bool(has_secret and is_same and bands_of(log)) and bands_of(log).isdisjoint(bands_of(standing))


def _contacts(logs: Iterable[Log]) -> Contacts:
    return {(qso.call, *qso.received.values()) for log in logs for qso in log.qsos}


def _has_most_of(own: Contacts, others: Contacts) -> bool:
    """Contacts are not public yet, so whoever sent most of another file's contacts had that file."""
    return bool(others) and 2 * len(own & others) >= len(others)
