"""Keep the file of a call's owner from a squatter, who holds the call's private link."""

from judging.log import Log
from judging.rules import Rules
from portal.models import LogVersion
from portal.workflow.audit import record


def has_most_of(log: Log, other: Log) -> bool:
    """Contacts are not public yet, so whoever sent most of another file's contacts had that file."""
    own, others = ({(qso.call, *qso.received.values()) for qso in each.qsos} for each in (log, other))
    return 2 * len(own & others) >= len(others)


def needs_seal(log: Log, current: LogVersion, rules: Rules) -> bool:
    """For a file that replaces `current` without the link, whose holder may be a squatter."""
    return current.is_sealed or not has_most_of(current.read_file(rules), log)


def dispute(version: LogVersion) -> None:
    """The link's holder drops a sealed file. It may be the owner's, so it goes before the judges."""
    LogVersion.objects.filter(pk=version.pk).update(state=LogVersion.State.DISOWNED)
    record(version.submission.contest, None, "log_disowned", call=version.submission.call, version=version.pk)


def unseal(version: LogVersion) -> None:
    version.is_sealed = False
    version.save(update_fields=["is_sealed"])
