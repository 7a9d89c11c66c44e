"""Words for results: statuses, reasons, awards, and the names of subjects and bands."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from judging.core.declarations import GUESTS, Demand, Prize, Table
from judging.core.problems import Params
from judging.core.results import Status
from judging.core.text import Text
from judging.output.report import Gained
from judging.output.summary import AwardSummary, EntrySummary, GroupSummary, ReasonSummary, Words
from judging.reference.countries import country_name_ru
from judging.reference.subjects import SUBJECTS
from portal.common.language import current_language, gettext_noop, pgettext
from portal.common.language import gettext as _

REASONS: dict[str, str] = {
    # Why an entry is not scored.
    "declared_checklog": gettext_noop("The log was sent as a check log."),
    "late": gettext_noop("The log came after the deadline."),
    "needs_details": gettext_noop("The sender has not given all the details that the log was asked for."),
    "no_category": gettext_noop("The log states none of the contest's categories: %(options)s."),
    "too_many_operators": gettext_noop(
        "The log names more operators than any category allows: %(count)s against %(limit)s."
    ),
    "failures": gettext_noop("Contacts removed: %(count)s of %(total)s, which is more than %(limit)s %%."),
    "serials": gettext_noop(
        "Serials skipped: %(skipped)s, repeated: %(repeated)s; together more than %(limit)s %% of the "
        "log's lines (%(total)s)."
    ),
    "ruling": gettext_noop("By a ruling of the judges."),
    # Why a ruling could not be applied.
    "log_gone": gettext_noop("The contest no longer has a log of this call."),
    "bad_value": gettext_noop("The value “%(value)s” does not suit the contest's rules."),
    "call_taken": gettext_noop("The call %(call)s belongs to another log."),
    "line_gone": gettext_noop("Contacts of this ruling that are no longer in the log: %(count)s."),
    "needs_category": gettext_noop("The log fits no category. Give it one by a ruling first."),
}
GUEST_REASONS = {
    "guest_by_subject": gettext_noop("The standings do not cover the station's region, %(subject)s."),
    "guest_from_abroad": gettext_noop("The standings do not cover the station's country."),
    "guest_without_subject": gettext_noop("The log does not show which region the station is in."),
    "guest_by_age": gettext_noop("The entry does not meet the age limit of the standings."),
    "guest_by_category": gettext_noop("The standings do not cover the entry's category."),
    "guest_by_contacts": gettext_noop("The log lacks the contacts that the standings demand."),
    "guest_by_conditions": gettext_noop(
        "The entry does not meet the regulation's conditions for the standings."
    ),
}


def pick(words: Words | Text | None) -> str:
    if words is None:
        return ""
    language = current_language()
    return words.in_language(language) if isinstance(words, Text) else words[language]


def unknown_code(code: str, params: Params) -> str:
    """The best that can be said of a code of an outside rule module, which no catalogue knows."""
    figures = ", ".join(f"{key}: {value}" for key, value in params.items() if key not in ("more", "lines"))
    name = code.replace("_", " ").capitalize()
    return f"{name} ({figures})." if figures else f"{name}."


def with_clause(sentence: str, clause: str) -> str:
    if not clause:
        return sentence
    template = (
        _("%(sentence)s (clauses %(clause)s).") if "," in clause else _("%(sentence)s (clause %(clause)s).")
    )
    return template % {"sentence": sentence.removesuffix("."), "clause": clause}


def status_name(status: str) -> str:
    return {
        Status.SCORED: pgettext("entry's status", "scored"),
        Status.CHECKLOG: pgettext("entry's status", "check log"),
        Status.DISQUALIFIED: pgettext("entry's status", "disqualified"),
    }[Status(status)]


def reason_text(reason: ReasonSummary) -> str:
    code, params = reason["code"], reason["params"]
    try:
        text = _(REASONS[code]) % params
    except KeyError:
        # An outside module may also use one of our codes with figures of its own.
        text = unknown_code(code, params)
    return with_clause(text, reason.get("clause", ""))


def guest_text(entry: EntrySummary) -> str:
    """Why it stands among the guests; "" if it does not."""
    if entry["standing"] != GUESTS.code:
        return ""
    # Version 1.0.0 stored no reason.
    reason = entry.get("guest") or {"code": "guest_by_conditions", "params": {}, "clause": ""}
    if reason["code"] == "guest_by_ruling":
        return _(REASONS["ruling"])
    subject = subject_name(str(reason["params"].get("subject", "")))
    return with_clause(_(GUEST_REASONS[reason["code"]]) % {"subject": subject}, reason["clause"])


def award_text(award: AwardSummary, champion: Words | Text | None = None) -> str:
    prize, place = Prize(award["prize"]), award["place"]
    if prize is Prize.TITLE:
        return pick(champion) or pgettext("award", "Champion")
    if prize is Prize.CERTIFICATE:
        return pgettext("award", "Certificate of participation")
    text = {
        Prize.MEDAL: pgettext("award", "Medal"),
        Prize.DIPLOMA: pgettext("award", "Diploma"),
        Prize.HONOUR: pgettext("award", "Certificate of honour"),
    }[prize]
    if place:
        text = _("%(prize)s for place %(place)d") % {"prize": text, "place": place}
    return f"{text} {among_text(award)}".rstrip()


def among_text(award: AwardSummary) -> str:
    """An extra award brings a phrase, "among the juniors"; a ranking brings its title."""
    among = pick(award["among"])
    return among if not among or among[0].islower() else _("in the ranking “%(title)s”") % {"title": among}


def small_field_note(group: GroupSummary) -> str:
    """Why the group has no places or no awards; "" where it has them."""
    size = group["field_size"]
    if size < (least := group["min_for_places"]):
        note = _(
            "No places are given: the number of entrants is %(size)d, and the regulation demands at least "
            "%(least)d."
        )
    elif size < (least := group["min_for_podium"]):
        note = _(
            "No titles, medals or diplomas are awarded: the number of entrants is %(size)d, and the "
            "regulation demands at least %(least)d."
        )
    else:
        return ""
    return note % {"size": size, "least": least}


def rank_name(rank: str) -> str:
    return _("rank %(rank)s") % {"rank": rank} if rank.isdigit() else rank


def demand_name(demand: str) -> str:
    return {
        Demand.LOCATION: pgettext("demand", "its subject (LOCATION)"),
        Demand.LOCATOR: pgettext("demand", "its locator"),
        Demand.NAMES: pgettext("demand", "the operators' full names"),
        Demand.BIRTH_DATES: pgettext("demand", "the operators' full dates of birth"),
        Demand.RANKS: pgettext("demand", "sport ranks"),
        Demand.ADDRESS: pgettext("demand", "a postal address"),
        Demand.EQUIPMENT: pgettext("demand", "its equipment"),
    }[Demand(demand)]


def clues_text(clues: str) -> str:
    """Takes the parameter of a place_conflict: "locator=MO06 location=VO"."""
    forms = {
        "locator": _("the locator is %(value)s"),
        "district": _("the exchange names %(subject)s"),
        "location": _("LOCATION is %(subject)s"),
        "suffix": _("the call ends in /%(value)s"),
        "call_area": _("the call belongs to %(subject)s"),
    }
    pairs = (clue.partition("=") for clue in clues.split())
    return "; ".join(
        forms[kind] % {"value": value, "subject": subject_name(value)} for kind, _sign, value in pairs
    )


def subject_name(code: str | None) -> str:
    if subject := SUBJECTS.get(code or ""):
        return pick(Text(subject.name_en, subject.name_ru))
    return code or ""


def standing_name(code: str, tables: Sequence[Table] = ()) -> str:
    """The title in `tables`, or else the best that can be made of the code."""
    if table := next((table for table in tables if table.code == code), None):
        return pick(table.title)
    if zone := re.fullmatch(r"zone-([0-9]+)", code):
        return pgettext("table", "zone %(number)s") % {"number": zone[1]}
    return {
        "main": pgettext("table", "main standings"),
        "additional": pgettext("table", "additional standings"),
        "foreign": pgettext("table", "foreign entrants"),
        "guests": pgettext("table", "guests"),
    }.get(code, code)


def band_name(band: str) -> str:
    if band.endswith("mm"):
        return pgettext("band", "%(length)s mm") % {"length": band.removesuffix("mm")}
    if band.endswith("cm"):
        return pgettext("band", "%(length)s cm") % {"length": band.removesuffix("cm")}
    if band.endswith("m"):
        return pgettext("band", "%(length)s m") % {"length": band.removesuffix("m")}
    return band or pgettext("band", "off band")


def scope_name(scope: str) -> str:
    """Where a multiplier or a bonus counts, from "80m CW 2": "80 m, CW, tour 2"."""
    names = []
    for word in scope.split():
        if word.isdigit():
            names.append(pgettext("scope", "tour %(number)s") % {"number": word})
        else:
            names.append(pgettext("scope", "phone") if word == "PH" else band_name(word))
    return ", ".join(names)


def gain_text(gain: Gained) -> str:
    """A multiplier or a bonus: "KO85, 80 m"."""
    return f"{gain_name(gain)}, {scope_name(gain.band)}" if gain.band else gain_name(gain)


def gain_name(gain: Gained) -> str:
    """Without where it counts."""
    name, kind = gain.value, gain.kind.partition("#")[0]
    if kind == "subject" and name in SUBJECTS:
        name = f"{subject_name(name)} ({name})"
    elif kind in ("country", "wae", "r150"):
        name = pick(Text(name, country_name_ru(name)))
    elif kind.endswith("zone"):
        name = pgettext("table", "zone %(number)s") % {"number": name}
    return name or pgettext("scope", "first contact")


def change_text(change: Mapping[str, Any], tables: Sequence[Table] = ()) -> str:
    """Takes a judging.output.changes.Change as a dict: "RA1ZZZ: place 2 → 1, score 200 → 212"."""
    name, before, after = change["name"], change["before"], change["after"]
    if change["is_team"]:
        name = pgettext("change", "Team of %(subject)s") % {"subject": subject_name(name)}
    if after is None:
        return _("%(name)s: no longer in the results") % {"name": name}
    labels = {
        "call": pgettext("change", "call"),
        "status": pgettext("change", "status"),
        "standing": pgettext("change", "table"),
        "category": pgettext("change", "category"),
        "place": pgettext("change", "place"),
        "score": pgettext("change", "score"),
    }
    if before is None:
        shown = [key for key in labels if key != "call" and after.get(key) is not None]
        figures = ", ".join(f"{labels[key]} {_figure(key, after, tables)}" for key in shown)
        return _("%(name)s: new in the results (%(figures)s)") % {"name": name, "figures": figures}
    differing = [key for key in labels if before.get(key) != after.get(key)]
    return f"{name}: " + ", ".join(
        f"{labels[k]} {_figure(k, before, tables)} → {_figure(k, after, tables)}" for k in differing
    )


def _figure(key: str, figures: Mapping[str, Any], tables: Sequence[Table]) -> str:
    value = figures.get(key)
    if value is None:
        return "—"
    if key in ("status", "standing"):
        name = status_name(value) if key == "status" else standing_name(value, tables)
        return pgettext("change", "“%(name)s”") % {"name": name}
    return str(value)
