"""Keep the file of a call's owner from a squatter, who holds the call's private link."""

from judging.core.log import Log
from judging.rules import Rules
from portal.models import LogVersion
from portal.workflow.audit import record


def has_most_of(log: Log, other: Log) -> bool:
    """Contacts are not public yet, so whoever sent most of another file's contacts had that file."""
    own, others = ({(qso.call, *qso.received.values()) for qso in each.qsos} for each in (log, other))
    return 2 * len(own & others) >= len(others)


def must_withhold(log: Log, current: LogVersion, rules: Rules) -> bool:
    """Whether the private link must not show `log`, which replaces `current` and was sent without that link."""
    return current.is_withheld or not has_most_of(current.read_file(rules), log)


def dispute(version: LogVersion) -> None:
    """The link's holder drops a withheld file. It may be the owner's, so it goes before the judges."""
    LogVersion.objects.filter(pk=version.pk).update(state=LogVersion.State.DISOWNED)
    record(version.submission.contest, None, "log_disowned", call=version.submission.call, version=version.pk)


def disclose(version: LogVersion) -> None:
    version.is_withheld = False
    version.save(update_fields=["is_withheld"])
