"""An invented log that is right in every way under the given rules, for senders to copy."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from itertools import chain, product
from typing import NamedTuple

from judging.core.bands import ANY_MODE, BANDS, CW, MODE_OF, Emission
from judging.core.declarations import Category, Demand
from judging.core.exchange import AGE, DISTRICT_OR_SQUARE, LOCATOR, REPORT, SERIAL, SQUARE, Exchange, Field
from judging.core.lines import Entrant
from judging.core.log import ADULT, Header, Log, Person, Qso
from judging.readers import File
from judging.readers.formats import FORMATS
from judging.reference.subjects import SUBJECTS
from judging.rules import Rules
from judging.writers.logs import write_log

REMARK = "Образец: позывные, имена и связи вымышлены. A sample: calls, names and contacts are invented."
# A city in each federal district.
CITIES = {
    "SP": "KO59DW", "MA": "KO85TS", "SV": "MO06HU", "SR": "LO53CE", "RO": "KN97UF",
    "ST": "LN05XB", "NS": "NO15LA", "HK": "PN78NL", "RK": "KN74BW",
}  # fmt: skip
PEOPLE = (("Образцов", "Иван", "Петрович"), ("Примеров", "Пётр", "Иванович"))
CONTACTS = 6
GROWN_UP = 35


class Site(NamedTuple):
    call: str
    subject: str
    locator: str


def sample_log(rules: Rules) -> File:
    site, category = _home(rules), _category(rules)
    crew = PEOPLE[: 2 if category.declared.operators == "multi" else 1]
    born = date(rules.start.year - _age(category, rules), 3, 17)
    header = Header(
        call=site.call,
        contest=rules.contest_tags[0] if rules.contest_tags else rules.name.upper(),
        declared=replace(
            category.declared,
            operators=category.declared.operators or "single",
            yl=category.declared.yl or None,
        ),
        location=site.subject,
        locator=site.locator,
        operators=tuple(Person(*name, born.year, born, "1", site.call, 2) for name in crew),
        name=" ".join(crew[0]),
        address="г. Примерск, ул. Образцовая, 1" if Demand.ADDRESS in rules.demands else "",
        email=f"{site.call.lower()}@example.org",
        equipment="трансивер 50 Вт, диполь" if Demand.EQUIPMENT in rules.demands else "",
    )
    log = Log(FORMATS[rules.log_format].file_name(site.call), header, list(_contacts(site, category, rules)))
    return File(log.file, write_log(log, rules, REMARK))


def sample_exchange(rules: Rules) -> Exchange:
    """What the sample's station sends first."""
    category = _category(rules)
    return _exchange(_home(rules), 1, _age(category, rules), _emissions(category, rules)[0], rules)


def _site(subject: str, suffix: str, rules: Rules) -> Site:
    """A subject with no city in the table borrows the locator of its district's."""
    nearby = (city for city in CITIES if rules.district_of(city) == rules.district_of(subject))
    city = subject if subject in CITIES else next(nearby, "MA")
    # Areas 3 and 9 are more familiar than their twins 2 and 8.
    area = min(SUBJECTS[subject].call_areas, key=lambda area: area[0] in "28")
    return Site(f"RA{area}{suffix}", subject, CITIES[city])


def _home(rules: Rules) -> Site:
    """In the official table, if a callsign alone can put a station there."""
    sites = [_site(code, "ZZ", rules) for code in (*CITIES, *SUBJECTS) if SUBJECTS[code].call_areas]
    official = (s for s in sites if rules.standing(Entrant(s.call, s.subject), ()) == rules.tables[0].code)
    return next(official, sites[0])


def _category(rules: Rules) -> Category:
    """The most usual: one operator, every mode, any age."""
    return min(
        rules.categories,
        key=lambda category: (
            category.declared.listener,
            category.declared.operators == "multi",
            bool(category.declared.yl),
            category.declared.mode != "MIXED",
            category.declared.age_class != ADULT,
        ),
    )


def _age(category: Category, rules: Rules) -> int:
    limit = category.declared.age_class or min(rules.age_limits, default=ADULT)
    return max([GROWN_UP, *(age + 1 for age in rules.age_limits)]) if limit == ADULT else limit


def _emissions(category: Category, rules: Rules) -> list[Emission]:
    """One for each mode that the category may use."""
    by_mode = {MODE_OF[emission]: emission for emission in reversed(rules.emissions)}
    only = category.declared.mode
    return (
        [by_mode[only]]
        if only in by_mode and only
        else [e for mode, e in by_mode.items() if mode != ANY_MODE] or [rules.emissions[0]]
    )


def _contacts(site: Site, category: Category, rules: Rules) -> Iterator[Qso]:
    stays_put = FORMATS[rules.log_format].one_band_per_file or category.band_changes is not None
    dial = [
        (band, khz, emission)
        for band in rules.bands
        for emission in _emissions(category, rules)
        if (khz := _frequency(band, emission, rules))
    ]
    dial = [spot for spot in dial if spot[0] == dial[0][0] or not stays_put]
    cities = [city for city in CITIES if city != site.subject and SUBJECTS[city].call_areas]
    minutes, age = rules.last_minute - rules.first_minute + 1, _age(category, rules)
    for index, city in enumerate(cities[:CONTACTS]):
        band, khz, emission = dial[index * len(dial) // CONTACTS]
        other = _site(city, "ZY", rules)
        yield Qso(
            line=index + 1,
            time=rules.first_minute + (2 * index + 1) * minutes // (2 * CONTACTS + 1),
            khz=khz,
            band=band,
            emission=emission,
            mode=MODE_OF[emission],
            own_call=site.call,
            sent=_exchange(site, index + 1, age, emission, rules),
            call=other.call,
            received=_exchange(other, 7 * index + 3, age - index % 3, emission, rules),
        )


def _frequency(band: str, emission: Emission, rules: Rules) -> int | None:
    """The allowed one nearest to where that mode is usually heard."""
    low, high = BANDS[band]
    usual = low + (25 if MODE_OF[emission] == CW else min((high - low) * 3 // 5, 300))
    outwards = (usual + sign * step for step in range(high - low) for sign in (1, -1))
    return next((khz for khz in outwards if low < khz < high and rules.allows(khz)), None)


def _exchange(site: Site, serial: int, age: int, emission: Emission, rules: Rules) -> Exchange:
    # The rules place a sender of squares by what it sends, and a sender of districts otherwise.
    probe = {DISTRICT_OR_SQUARE.name: "AA00"}
    sends_square = rules.position(Entrant(site.call, site.subject), probe) == "AA00"
    known: dict[Field, str | int] = {
        REPORT: "599" if MODE_OF[emission] == CW else "59",
        SERIAL: serial,
        AGE: age,
        SQUARE: site.locator[:4],
        LOCATOR: site.locator,
        DISTRICT_OR_SQUARE: site.locator[:4] if sends_square else f"{site.subject}01",
    }
    return {field.name: known.get(field) or _matching(field, site.subject) for field in rules.exchange}


def _matching(field: Field, preferred: str) -> str:
    """A value for a module's own field, found by trying words made of what its pattern spells out."""
    spelled = re.findall(r"[A-Z0-9]+", re.sub(r"\\.|\{.*?\}", " ", field.pattern))
    alphabet = list(dict.fromkeys("1A" + "".join(spelled)))[:7]
    short = (product(alphabet, repeat=length) for length in range(1, 7))
    long = (product(alphabet[:3], repeat=length) for length in range(7, 11))
    words = chain([preferred], spelled, map("".join, chain(*short, *long)))
    pattern = re.compile(field.pattern, re.ASCII)
    return next((word for word in words if pattern.fullmatch(word)), "?")
