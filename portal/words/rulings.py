"""What a judge's ruling does, in words."""

import re

from judging.engine.rulings import CORRECTIONS, IN_ORDER, NUMBERS_ONLY, Kind, Ruling
from portal.common.language import gettext as _
from portal.common.language import gettext_noop, ngettext, pgettext
from portal.words.facts import fact_name
from portal.words.results import band_name, standing_name, subject_name

NAMES: dict[str, str] = {
    Kind.CREDIT: gettext_noop("Credit contacts"),
    Kind.VOID: gettext_noop("Void contacts"),
    Kind.CALL: gettext_noop("Correct the log's call"),
    Kind.LOCATOR: gettext_noop("Correct the locator"),
    Kind.EXCHANGE: gettext_noop("Correct the sent exchange"),
    Kind.BAND: gettext_noop("Correct the band"),
    Kind.TIME: gettext_noop("Shift the time"),
    Kind.SWAP: gettext_noop("Swap sent and received"),
    Kind.MODE: gettext_noop("Correct the mode"),
    Kind.SERIAL: gettext_noop("Correct the sent serials"),
    Kind.CATEGORY: gettext_noop("Change the category"),
    Kind.SUBJECT: gettext_noop("Change the subject"),
    Kind.STANDING: gettext_noop("Move to another table"),
    Kind.PENALTY: gettext_noop("Apply a penalty"),
    Kind.ADMIT: gettext_noop("Admit a late or incomplete log"),
    Kind.CHECKLOG: gettext_noop("Make it a check log"),
    Kind.DISQUALIFY: gettext_noop("Disqualify the entry"),
    Kind.REINSTATE: gettext_noop("Reinstate the entry"),
}
SENTENCES: dict[str, str] = {
    Kind.CREDIT: gettext_noop("Credited: %(contacts)s"),
    Kind.VOID: gettext_noop("Voided: %(contacts)s"),
    Kind.CALL: gettext_noop("The log's call is corrected to %(value)s"),
    Kind.LOCATOR: gettext_noop("The station's locator is corrected to %(value)s"),
    Kind.EXCHANGE: gettext_noop("The sent exchange is corrected: %(value)s"),
    Kind.BAND: gettext_noop("The band is corrected to %(value)s"),
    Kind.TIME: gettext_noop("The time is shifted by %(value)s"),
    Kind.SWAP: gettext_noop("Sent and received exchanges are swapped"),
    Kind.MODE: gettext_noop("The mode is corrected to %(value)s"),
    Kind.SERIAL: gettext_noop("The sent serials are shifted by %(value)s"),
    Kind.CATEGORY: gettext_noop("The category is changed to %(value)s"),
    Kind.SUBJECT: gettext_noop("The subject is changed to %(value)s"),
    Kind.STANDING: gettext_noop("The entry is moved to another table: %(value)s"),
    Kind.PENALTY: gettext_noop("A penalty of %(value)s is applied"),
    Kind.ADMIT: gettext_noop("The log is admitted as sent in time and complete"),
    Kind.CHECKLOG: gettext_noop("The log is made a check log"),
    Kind.DISQUALIFY: gettext_noop("The entry is disqualified"),
    Kind.REINSTATE: gettext_noop("The entry is reinstated"),
}
MAX_CONTACTS_NAMED = 5
# The time and the correspondent in a key of `line_keys`.
LINE_KEY = re.compile(r"\S+ (\S+) \S* \S* \S* \S* (\S+)")


def kind_name(kind: str) -> str:
    return _(NAMES[kind])


def ruling_text(ruling: Ruling) -> str:
    """One sentence, without the log's call and the judge's reason."""
    contacts = _contacts(ruling.lines)
    sentence = SENTENCES[ruling.kind]
    if ruling.kind == Kind.SWAP and ruling.value == NUMBERS_ONLY:
        sentence = gettext_noop("Sent and received RS(T) and serials are swapped, but not the locators")
    if ruling.kind == Kind.SERIAL and ruling.value == IN_ORDER:
        sentence = gettext_noop("The sent serials are counted anew, in the order of the log")
    text = _(sentence) % {"value": _value(ruling), "contacts": contacts}
    if ruling.lines and ruling.kind in CORRECTIONS - {Kind.CALL}:
        text = f"{text} — {contacts}"
    if ruling.partners_only:
        text = _("%(ruling)s, for the correspondents only: this log is judged as it was sent") % {
            "ruling": text
        }
    return f"{text}."


def field_name(name: str) -> str:
    """Of a field of the exchange. A regulation's own field goes by its name."""
    return fact_name(name)


def duration_text(minutes: int) -> str:
    days, rest = divmod(minutes, 24 * 60)
    parts = [
        (days, pgettext("duration", "%(count)d d")),
        (rest // 60, pgettext("duration", "%(count)d h")),
        (rest % 60, pgettext("duration", "%(count)d min")),
    ]
    return " ".join(unit % {"count": count} for count, unit in parts if count) or parts[-1][1] % {"count": 0}


def _contacts(keys: tuple[str, ...]) -> str:
    count = len(keys)
    text = ngettext("%(count)d contact", "%(count)d contacts", count) % {"count": count}
    named = [f"{found[1]} {found[2]}" for key in keys[:MAX_CONTACTS_NAMED] if (found := LINE_KEY.match(key))]
    return f"{text} ({', '.join(named)})" if named and count <= MAX_CONTACTS_NAMED else text


def _value(ruling: Ruling) -> str:
    value = ruling.value
    match ruling.kind:
        case Kind.EXCHANGE:
            name, _sign, sent = value.partition("=")
            return f"{field_name(name)} {sent}"
        case Kind.BAND:
            return band_name(value)
        case Kind.TIME if re.fullmatch(r"[+-]?[0-9]{1,9}", value):
            return ("−" if int(value) < 0 else "+") + duration_text(abs(int(value)))
        case Kind.SERIAL if re.fullmatch(r"[+-]?[0-9]{1,9}", value):
            return f"{int(value):+d}".replace("-", "−")
        case Kind.SUBJECT:
            return subject_name(value)
        case Kind.STANDING:
            return standing_name(value)
        case Kind.PENALTY if value.isdecimal():
            points = ngettext("%(count)d point", "%(count)d points", int(value))
            return points % {"count": int(value)}
        case Kind.PENALTY:
            return value.replace("%", " %")
    return value
