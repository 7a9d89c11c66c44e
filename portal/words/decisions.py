"""A decision, which is one or more rulings made together, in words."""

from collections.abc import Sequence

from judging.engine.rulings import ON_LINES, Kind, Ruling
from portal.common.language import gettext as _
from portal.common.language import ngettext
from portal.words.rulings import ruling_text

# A decision on more logs than this is told in totals.
MAX_LOGS_NAMED = 3


def decision_text(rulings: Sequence[Ruling], absent: str = "") -> str:
    """Without the judge's reason. `absent` is the station without a log whose contacts it credits."""
    return " ".join(
        filter(
            None,
            [
                _rulings_text(rulings),
                absent and _("The correspondent, %(call)s, sent no log.") % {"call": absent},
            ],
        )
    )


def _rulings_text(rulings: Sequence[Ruling]) -> str:
    """It names the logs only where there are a few."""
    calls, kinds = {ruling.call for ruling in rulings}, {ruling.kind for ruling in rulings}
    if len(calls) == 1:
        return " ".join(map(ruling_text, rulings))
    if len(calls) <= MAX_LOGS_NAMED or len(kinds) > 1 or not kinds <= ON_LINES:
        return " ".join(f"{ruling.call} — {ruling_text(ruling)}" for ruling in rulings)
    count = sum(len(ruling.lines) for ruling in rulings)
    contacts = ngettext("%(count)d contact", "%(count)d contacts", count) % {"count": count}
    logs = ngettext("in %(count)d log", "in %(count)d logs", len(calls)) % {"count": len(calls)}
    sentence = _("Credited: %(contacts)s") if Kind.CREDIT in kinds else _("Voided: %(contacts)s")
    return f"{sentence % {'contacts': contacts}} {logs}."


def exception_text(clause: str) -> str:
    if "," in clause:
        return _("This is an exception to clauses %(clause)s of the regulation.") % {"clause": clause}
    if clause:
        return _("This is an exception to clause %(clause)s of the regulation.") % {"clause": clause}
    return _("This is an exception to the regulation.")
