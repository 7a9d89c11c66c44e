"""The audit trail in sentences. Records outlive the code that wrote them, so any record can be shown."""

import json
from collections.abc import Callable, Mapping
from typing import Any

from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop, pgettext

from judging.engine.rulings import ON_LINES, Kind, Ruling
from portal.models import AuditEvent, Contest, PanelMember, Picture, Stage
from portal.queries.desk_text import setting_text, stage_name
from portal.words.results import pick
from portal.words.rulings import kind_name, ruling_text

SENTENCES = {
    "contest_created": gettext_noop("The contest %(slug)s was created under the regulation %(rules)s."),
    "contest_repeated": gettext_noop("The contest %(slug)s was created as a repeat of %(source)s."),
    "logs_asked": gettext_noop("The contest %(guest)s asked for the logs of %(host)s."),
    "logs_shared": gettext_noop("The contest %(guest)s was allowed to take the logs of %(host)s."),
    "logs_refused": gettext_noop("The contest %(guest)s was refused the logs of %(host)s."),
    "logs_unshared": gettext_noop("The contest %(guest)s no longer takes or asks for the logs of %(host)s."),
    "contest_deleted": gettext_noop("The contest %(slug)s was deleted."),
    "settings_changed": gettext_noop("Settings were changed."),
    "regulation_changed": gettext_noop("Version %(version)s of the regulation was saved."),
    "particulars_changed": gettext_noop("The title or particulars were changed."),
    "panel_added": gettext_noop("%(name)s joined the panel."),
    "panel_changed": gettext_noop("The panel's record of %(name)s was changed."),
    "panel_removed": gettext_noop("%(name)s has left the panel."),
    "log_received": gettext_noop("The log of %(call)s was received."),
    "log_replaced": gettext_noop("The log of %(call)s was replaced by its sender."),
    "band_added": gettext_noop("A file for another band was added to the log of %(call)s."),
    "file_removed": gettext_noop("A file was taken out of the log of %(call)s by its sender."),
    "version_restored": gettext_noop("An earlier version of the log of %(call)s was put back."),
    "log_contested": gettext_noop(
        "The first sender for %(call)s confirmed a held file that is unlike their log. The judges must decide."
    ),
    "consent_given": gettext_noop(
        "Consent to version %(notice)s of the privacy notice was given for %(call)s."
    ),
    "log_held": gettext_noop("Another log for %(call)s came without the private link and was held."),
    "log_confirmed": gettext_noop("The held log for %(call)s was confirmed."),
    "log_disowned": gettext_noop("The first sender for %(call)s said that the held log is not theirs."),
    "log_rejected": gettext_noop("The held log for %(call)s was rejected."),
    "log_withdrawn": gettext_noop("The log of %(call)s was withdrawn."),
    "call_handed_over": gettext_noop("The call %(call)s was handed to the sender of the held log."),
    "link_renewed": gettext_noop("The private link of %(call)s was replaced by a new one."),
    "details_completed": gettext_noop("Details were added to the log of %(call)s."),
    "logs_imported": gettext_noop("Logs imported: %(count)s. Files rejected: %(rejected)s."),
    "mailbox_changed": gettext_noop("The mailbox for logs was set: %(host)s, folder %(folder)s."),
    "letters_sent_again": gettext_noop("Letters were sent again: %(count)s."),
    "letters_dismissed": gettext_noop("Undelivered letters were taken off the list: %(count)s."),
    "erasure_requested": gettext_noop("%(call)s asked for their personal data to be erased."),
    "erasure_declined": gettext_noop("The request of %(call)s for erasure was declined."),
    "call_forgotten": gettext_noop("The personal data of %(call)s was erased."),
    "data_expired": gettext_noop("The retention period ended, and personal data was erased."),
    "mail_settled": gettext_noop("A message without a log was marked as dealt with."),
    "circular_sent": gettext_noop(
        "A letter was written to the entrants: «%(subject)s». Recipients: %(count)s."
    ),
    "missing_published": gettext_noop(
        "The list of stations that sent no log was published. Stations: %(count)s."
    ),
    "missing_withdrawn": gettext_noop("The list of stations that sent no log was taken off the site."),
    "run_requested": gettext_noop("Judging was started."),
    "run_done": gettext_noop("Judging finished. Logs judged: %(entries)s."),
    "run_failed": gettext_noop("Judging failed."),
    "finding_accepted": gettext_noop("A finding on %(call)s was accepted."),
    "finding_dismissed": gettext_noop("A finding on %(call)s was dismissed."),
    "finding_reopened": gettext_noop("A dismissed finding was reopened."),
    "ruling_made": gettext_noop("A ruling was made on %(call)s."),
    "ruling_revoked": gettext_noop("A ruling on %(call)s was revoked."),
    "ruling_kept": gettext_noop("A ruling on %(call)s was kept in force after a newer log."),
    "protest_filed": gettext_noop("A protest of %(call)s was filed."),
    "protest_upheld": gettext_noop("The protest of %(call)s was upheld."),
    "protest_dismissed": gettext_noop("The protest of %(call)s was dismissed."),
    "released": gettext_noop("Release %(number)s was published."),
    "site_changed": gettext_noop("The site's name, logo or contact was changed."),
    "info_changed": gettext_noop("The regulation's text or the judges' contact was changed."),
    "picture_added": gettext_noop("A picture for the papers was added."),
    "picture_removed": gettext_noop("A picture for the papers was removed."),
    "announcement_posted": gettext_noop("An announcement was posted."),
    "announcement_removed": gettext_noop("An announcement was removed."),
    "norms_changed": gettext_noop("The norms for sport ranks were changed."),
    "diplomas_requested": gettext_noop("All diplomas of release %(number)s were ordered."),
}

Details = Mapping[str, Any]


def audit_lines(event: AuditEvent) -> list[str]:
    """What happened, then its particulars and the reason given."""
    details = event.details
    try:
        lines = [_(SENTENCES[event.action]) % details]
        if more := PARTICULARS.get(event.action):
            lines += more(details, event.contest)
        if reason := details.get("reason"):
            lines.append(_("Reason given: %(reason)s") % {"reason": reason})
    except (LookupError, TypeError, ValueError, AttributeError):
        return [event.action, json.dumps(details, ensure_ascii=False, sort_keys=True)]
    return lines


def actor_name(event: AuditEvent) -> str:
    return event.actor.username if event.actor else "—"


def _settings(details: Details, contest: Contest | None) -> list[str]:
    offered = contest.rules.settings() if contest else {}
    lines = []
    for name, values in details["changes"].items():
        setting = offered.get(name)
        before, after = (setting_text(setting, value) for value in values)
        lines.append(f"{pick(setting.label) if setting else name}: {before} → {after}")
    return lines


def _regulation(details: Details, contest: Contest | None) -> list[str]:
    change = contest.regulation_changes.filter(number=details["version"]).first() if contest else None
    paragraphs = change.paragraphs if change else {}
    return [
        f"{sign} {text}"
        for sign, side in (("−", "removed"), ("+", "added"))
        for text in paragraphs.get(side, ())
    ]


def _fields(details: Details, contest: Contest | None) -> list[str]:
    labels = {field.name: str(field.verbose_name) for field in Contest._meta.fields}
    return [
        f"{capfirst(labels.get(name, name))}: {_value(before)} → {_value(after)}"
        for name, (before, after) in details["changes"].items()
    ]


def _value(value: object) -> str:
    if isinstance(value, bool):
        return pgettext("setting", "yes") if value else pgettext("setting", "no")
    return str(value or "—")


def _seat(details: Details, contest: Contest | None) -> list[str]:
    role, login = PanelMember.Role(details["role"]).label, pgettext("panel", "Login")
    title = f"{role} ({details['post']})" if details.get("post") else str(role)
    return [f"{title}. {login}: {details['login']}" if details.get("login") else title]


def _ruling(details: Details, contest: Contest | None) -> list[str]:
    kind = Kind(details["kind"])
    number = [_("Decision %(number)s") % details] if "number" in details else []
    if "value" not in details:
        return [*number, kind_name(kind)]
    whole = Ruling(0, kind, details["call"], details["value"], (), details["partners_only"])
    lines = [*number, kind_name(kind) if kind in ON_LINES else ruling_text(whole)]
    return [*lines, _("Contacts concerned: %(lines)s.") % details] if details["lines"] else lines


def _release(details: Details, contest: Contest | None) -> list[str]:
    kind = stage_name(Stage.FINAL if details["final"] else Stage.PRELIMINARY)
    return [kind, details["note"]] if details.get("note") else [kind]


def _picture(details: Details, contest: Contest | None) -> list[str]:
    return [str(Picture.Kind(details["kind"]).label)]


def _before_and_after(details: Details, contest: Contest | None) -> list[str]:
    return [f"{_value(details['before'])} → {_value(details['after'])}"]


PARTICULARS: dict[str, Callable[[Details, Contest | None], list[str]]] = {
    "settings_changed": _settings,
    "regulation_changed": _regulation,
    "particulars_changed": _fields,
    "panel_added": _seat,
    "panel_changed": _seat,
    "panel_removed": _seat,
    "ruling_made": _ruling,
    "ruling_revoked": _ruling,
    "released": _release,
    "picture_added": _picture,
    "picture_removed": _picture,
    "norms_changed": _before_and_after,
}
