"""The options of the editor's lists and check boxes, each with its name."""

from collections.abc import Iterable
from typing import NamedTuple

from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from judging.core.declarations import GUESTS
from judging.reference.countries import country_name_ru
from judging.reference.subjects import DISTRICTS, SUBJECTS
from judging.rules.conditions import NONE
from judging.rules.facts import split
from judging.rules.fields import name_of, typed_parts
from judging.rules.model import Regulation
from judging.rules.vocabulary import LISTS_OF_COUNTRIES, choices
from portal.admin.editor.codes import CODES, CONTACT_FACTS, STATION_FACTS
from portal.common.language import current_language
from portal.words.results import band_name, pick, rank_name, subject_name
from portal.words.verdicts import NAMES as VERDICTS
from portal.words.verdicts import verdict_name

OF_FACTS = ("fact", "numeric_fact")
OF_VERDICTS = ("verdict", "example_verdict", "clause")
COMMON_VERDICTS = (
    "ok",
    "no_log",
    "not_in_log",
    "busted_call",
    "busted_exchange",
    "partner_busted_call",
    "partner_busted_exchange",
    "time_mismatch",
    "band_mismatch",
    "mode_mismatch",
    "dupe",
)
BY_NAME = ("subject", *LISTS_OF_COUNTRIES)


class Option(NamedTuple):
    code: str
    name: str
    group: str = ""


def options_of(vocabulary: str, regulation: Regulation) -> list[Option]:
    codes = choices(vocabulary, regulation)
    if vocabulary in OF_FACTS:
        return fact_options(codes, regulation, of_contact=True)
    options = [Option(code, code_name(vocabulary, code, regulation)) for code in codes]
    if vocabulary in BY_NAME:
        return sorted(options, key=lambda option: option.name)
    first = COMMON_VERDICTS if vocabulary in OF_VERDICTS else CODES.get(vocabulary, ())
    order = {code: place for place, code in enumerate(first)}
    return sorted(options, key=lambda option: order.get(option.code, len(order)))


def code_name(vocabulary: str, code: str, regulation: Regulation) -> str:
    """A code that the vocabulary lacks is its own name."""
    if code in CODES.get(vocabulary, ()):
        return str(CODES[vocabulary][code])
    if code == NONE:
        return _("unknown or not stated")
    match vocabulary:
        case "fact" | "numeric_fact" | "repeat_scope":
            return fact_name(code, regulation, of_contact=True)
        case "band" | "contest_band" | "declared_band":
            return band_name(code)
        case "verdict" | "example_verdict" | "clause" if code in VERDICTS:
            return verdict_name(code)
        case "rank":
            return rank_name(code)
        case "subject" if code in SUBJECTS:
            return f"{subject_name(code)} ({code})"
        case "federal_district" if code in DISTRICTS:
            return DISTRICTS[code].name_ru if current_language() == "ru" else DISTRICTS[code].name_en
        case "country" | "wae" | "r150" if current_language() == "ru":
            return country_name_ru(code)
        case "table":
            titles = {GUESTS.code: GUESTS.title} | {table.code: table.title for table in regulation.tables}
            return pick(titles.get(code)) or code
    return code


def fact_options(facts: Iterable[str], regulation: Regulation, *, of_contact: bool) -> list[Option]:
    """Grouped by whose they are."""
    owners, order = list(_owners()), list(STATION_FACTS)

    def place(fact: str) -> tuple[int, int]:
        prefix, rest = split(fact)
        is_stations = rest in order and (prefix in ("my", "their") or not (prefix or of_contact))
        return owners.index(prefix), order.index(rest) if is_stations else 0

    groups = _owners() | {"": pgettext("fact", "The contact") if of_contact else _owners()["my"]}
    return [
        Option(fact, fact_name(fact, regulation, of_contact=of_contact), groups[split(fact)[0]])
        for fact in sorted(facts, key=place)
    ]


def fact_name(fact: str, regulation: Regulation, *, of_contact: bool) -> str:
    prefix, rest = split(fact)
    if not prefix:
        return str(capfirst((CONTACT_FACTS if of_contact else STATION_FACTS).get(fact, fact)))
    name = STATION_FACTS.get(rest, rest) if prefix in ("my", "their") else _field_name(rest, regulation)
    return f"{_owners()[prefix]}: {name}"


def _owners() -> dict[str, str]:
    return {
        "": "",
        "received": pgettext("fact", "Received"),
        "their": pgettext("fact", "The other station"),
        "sent": pgettext("fact", "Sent"),
        "my": pgettext("fact", "The entrant"),
    }


def _field_name(name: str, regulation: Regulation) -> str:
    for row, part in typed_parts(regulation.exchange):
        if row.title and name_of(row) == name:
            return pick(row.title)
        if name_of(part) == name:
            kind = code_name("field_type", part.type, regulation)
            return f"{kind}, {part.name}" if part.name else kind
        if name_of(row) == name:
            kinds = (code_name("field_type", each.type, regulation) for each in row.either)
            return " / ".join(kinds)
    return name
