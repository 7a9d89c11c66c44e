"""What an invented station would send under a regulation."""

import re
from itertools import chain, product
from typing import NamedTuple

from judging.core import geo
from judging.core.bands import CW, MODE_OF, Emission
from judging.core.exchange import DISTRICT_OR_SQUARE, Exchange, Field, FieldKind
from judging.core.lines import Entrant
from judging.rules import Rules
from judging.rules.model import ExchangeField


class Site(NamedTuple):
    call: str
    # "" abroad.
    subject: str
    locator: str


def exchange_of(site: Site, serial: int, age: int, emission: Emission, rules: Rules) -> Exchange:
    known: dict[FieldKind, str | int] = {
        FieldKind.REPORT: "599" if MODE_OF[emission] == CW else "59",
        FieldKind.SERIAL: serial,
        FieldKind.AGE: age,
        FieldKind.CALL: site.call,
    }
    rows = zip(rules.exchange, rules.regulation.exchange, strict=True)
    chosen = {field.name: _alternative(field, row, site, rules) for field, row in rows}
    return {name: known.get(field.kind) or _value(field, site, rules) for name, field in chosen.items()}


def _alternative(field: Field, row: ExchangeField, site: Site, rules: Rules) -> Field:
    if not field.options:
        return field
    sender = Entrant(site.call, site.subject or None)
    if field == DISTRICT_OR_SQUARE and "position" in rules.python_parts:
        # Such a module places a sender of squares by what it sends, and a sender of districts otherwise.
        return field.options[rules.position(sender, {field.name: "AA00"}) == "AA00"]
    options = zip(field.options, row.either, strict=True)
    return next(
        (option for option, part in options if rules.observer.entrant_test(part.when)(sender)),
        field.options[-1],
    )


def _value(field: Field, site: Site, rules: Rules) -> str | int:
    match field.kind:
        case FieldKind.LOCATOR:
            return site.locator[: field.length]
        case FieldKind.SUBJECT if site.subject:
            return site.subject
        case FieldKind.DISTRICT if site.subject:
            return f"{site.subject}01"
        case FieldKind.COORDINATES:
            north, east = map(round, geo.centre(site.locator))
            return f"{north}N{abs(east)}{'O' if east >= 0 else 'W'}"
        case FieldKind.ZONE if place := rules.countries.place(site.call):
            # Only CQ zones end at 40.
            zone = place.cq_zone if field.high == 40 else place.itu_zone
            return zone if zone and field.is_in_range(zone) else field.example()
        case FieldKind.PATTERN:
            return _matching(field, site.subject)
    return site.subject if site.subject in field.codes else field.example()


def _matching(field: Field, preferred: str) -> str:
    """A value for a module's own field, found by trying words made of what its pattern spells out."""
    spelled = re.findall(r"[A-Z0-9]+", re.sub(r"\\.|\{.*?\}", " ", field.pattern))
    alphabet = list(dict.fromkeys("1A" + "".join(spelled)))[:7]
    short = (product(alphabet, repeat=length) for length in range(1, 7))
    long = (product(alphabet[:3], repeat=length) for length in range(7, 11))
    words = chain([preferred], spelled, map("".join, chain(*short, *long)))
    pattern = re.compile(field.pattern, re.ASCII)
    return next((word for word in words if pattern.fullmatch(word)), "?")
