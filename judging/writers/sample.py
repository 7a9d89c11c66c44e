"""An invented log that is right in every way under the given rules, for senders to copy."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from itertools import islice
from typing import NamedTuple

from judging.check import check_log
from judging.core.bands import ANY_MODE, BANDS, CW, MODE_OF, Emission
from judging.core.declarations import Category, Demand
from judging.core.exchange import Exchange
from judging.core.lines import Entrant
from judging.core.log import ADULT, RANKS, Header, Log, Person, Qso
from judging.readers import File
from judging.readers.formats import FORMATS
from judging.reference.extents import locator_in
from judging.reference.subjects import SUBJECTS
from judging.rules import Rules
from judging.rules.schedule import Tour
from judging.writers.logs import write_log
from judging.writers.sample_exchanges import Site, exchange_of

REMARK = "Образец: позывные, имена и связи вымышлены. A sample: calls, names and contacts are invented."
# A city in each federal district.
CITIES = {
    "SP": "KO59DW", "MA": "KO85TS", "SV": "MO06HU", "SR": "LO53CE", "RO": "KN97UF",
    "ST": "LN05XB", "NS": "NO15LA", "HK": "PN78NL", "RK": "KN74BW",
}  # fmt: skip
# For a regulation that admits no Russian station.
ABROAD = (
    Site("EW1ZZ", "", "KO33SV"),
    Site("UN7ZZ", "", "MO51RD"),
    Site("OH2ZZ", "", "KP20LE"),
    Site("DL1ZZ", "", "JO62QM"),
    Site("K1ZZZ", "", "FN42LI"),
)
MEN = (("Образцов", "Иван", "Петрович"), ("Примеров", "Пётр", "Иванович"))
WOMEN = (("Образцова", "Анна", "Петровна"), ("Примерова", "Мария", "Ивановна"))
CONTACTS = 6
GROWN_UP = 35
# Of the pairs of a category and a place that are checked for one without any warning.
MAX_TRIES = 40


class Spot(NamedTuple):
    band: str
    khz: int
    emission: Emission


def sample_log(rules: Rules) -> File:
    log = _sample(rules)
    return File(log.file, write_log(log, rules, REMARK))


def sample_exchange(rules: Rules) -> Exchange:
    """What the sample's station sends first."""
    qsos = _sample(rules).qsos
    return qsos[0].sent if qsos else {}


def _sample(rules: Rules) -> Log:
    """The likeliest entry that the check finds no fault with, else the one with the fewest."""
    sites = _homes(rules)
    logs = (_log(site, category, rules) for site in sites for category in _categories(rules)[:8])
    faults: list[tuple[tuple[bool, int], Log]] = []
    for log in islice(logs, MAX_TRIES):
        checked = check_log(log, rules)
        if not checked.problems:
            return log
        faults.append(((checked.has_error, len(checked.problems)), log))
    return min(faults, key=lambda each: each[0])[1]


def _log(site: Site, category: Category, rules: Rules) -> Log:
    declared = category.declared
    crew = (WOMEN if declared.yl else MEN)[: 2 if declared.operators == "multi" else 1]
    born = date(rules.start.year - _age(category, rules), 3, 17)
    rank = max("1", rules.min_rank or "1", key=RANKS.index)
    header = Header(
        call=site.call,
        contest=rules.contest_tags[0] if rules.contest_tags else rules.name.upper(),
        declared=replace(declared, operators=declared.operators or "single", yl=declared.yl or None),
        location=site.subject or "DX",
        locator=site.locator,
        operators=tuple(Person(*name, born.year, born, rank, site.call, 2) for name in crew),
        name=" ".join(crew[0]),
        address="г. Примерск, ул. Образцовая, 1" if Demand.ADDRESS in rules.demands else "",
        email=f"{site.call.lower()}@example.org",
        club="Радиоклуб «Образец»" if rules.uses_clubs else "",
        equipment="трансивер 50 Вт, диполь" if Demand.EQUIPMENT in rules.demands else "",
    )
    log_format = FORMATS[rules.log_format]
    qsos = list(_contacts(site, category, rules))
    return Log(log_format.file_name(site.call), header, qsos, format=log_format.name)


def _site(subject: str, suffix: str) -> Site:
    # Areas 3 and 9 are more familiar than their twins 2 and 8.
    area = min(SUBJECTS[subject].call_areas, key=lambda area: area[0] in "28")
    return Site(f"RA{area}{suffix}", subject, CITIES.get(subject) or locator_in(subject))


def _homes(rules: Rules) -> list[Site]:
    """First those that a callsign alone puts in the official table."""
    sites = [*(_site(code, "ZZ") for code in dict.fromkeys((*CITIES, *SUBJECTS))), *ABROAD]
    official = rules.tables[0].code
    at_home = (
        site for site in sites if rules.standing(Entrant(site.call, site.subject or None), ()) == official
    )
    return [*islice(at_home, 2), sites[0], ABROAD[0]]


def _categories(rules: Rules) -> list[Category]:
    """The most usual first: one operator, every band and mode, any age."""
    return sorted(
        rules.categories,
        key=lambda category: (
            category.declared.listener,
            category.declared.operators == "multi",
            bool(category.declared.yl),
            bool(category.bands or category.tours),
            category.declared.mode not in ("MIXED", ""),
            category.declared.age_class != ADULT,
        ),
    )


def _age(category: Category, rules: Rules) -> int:
    limit = category.declared.age_class or min(rules.age_limits, default=ADULT)
    return max([GROWN_UP, *(age + 1 for age in rules.age_limits)]) if limit == ADULT else limit


def _dial(tour: Tour, category: Category, rules: Rules) -> list[Spot]:
    """One spot for each band and mode that the category may use in that tour."""
    allowed = [emission for emission in rules.emissions if emission in tour.emissions]
    by_mode = {MODE_OF[emission]: emission for emission in reversed(allowed)}
    emissions = [emission for mode, emission in by_mode.items() if mode != ANY_MODE] or allowed[:1]
    return [
        Spot(band, khz, emission)
        for band in tour.bands
        for emission in emissions
        if category.takes(band, emission, tour.number) and (khz := _frequency(band, emission, rules))
    ]


def _contacts(site: Site, category: Category, rules: Rules) -> Iterator[Qso]:
    tours = rules.schedule.tours
    tours = [tours[number - 1] for number in category.tours] or tours
    dials = {
        tour: dial for tour in tours[:: len(tours) // CONTACTS or 1] if (dial := _dial(tour, category, rules))
    }
    if dials and (FORMATS[rules.log_format].one_band_per_file or rules.regulation.limits):
        first = next(iter(dials.values()))[0].band
        dials = {
            tour: own
            for tour, dial in dials.items()
            if (own := [spot for spot in dial if spot.band == first])
        }
    minutes = [(minute, dial) for tour, dial in dials.items() for minute in range(tour.first, tour.last + 1)]
    # No limit on operating time can be spent before the last contact.
    minutes = minutes[
        : min(filter(None, (row.operating_minutes for row in rules.regulation.limits)), default=None)
    ]
    cities = [city for city in CITIES if city != site.subject]
    age, per_band = _age(category, rules), any(field.per_band for field in rules.exchange)
    serials: Counter[str] = Counter()
    for index, city in enumerate(cities[:CONTACTS] if minutes else ()):
        minute, dial = minutes[(2 * index + 1) * len(minutes) // (2 * CONTACTS + 1)]
        band, khz, emission = dial[index * len(dial) // CONTACTS]
        other = _site(city, "ZY")
        serials[series := band if per_band else ""] += 1
        yield Qso(
            line=index + 1,
            time=minute,
            khz=khz,
            band=band,
            emission=emission,
            mode=MODE_OF[emission],
            own_call=site.call,
            sent=exchange_of(site, serials[series], age, emission, rules),
            call=other.call,
            received=exchange_of(other, 7 * index + 3, age - index % 3, emission, rules),
        )


def _frequency(band: str, emission: Emission, rules: Rules) -> int | None:
    """An allowed one near to where that mode is usually heard."""
    low, high = BANDS[band]
    usual = low + (25 if MODE_OF[emission] == CW else min((high - low) * 3 // 5, 300))
    inside = (int(each.low + each.high) // 2 for each in rules.regulation.segments if not each.forbidden)
    outwards = (usual + sign * step for step in range(0, min(high - low, 2000), 5) for sign in (1, -1))
    tried = (khz for some in ([usual], inside, outwards) for khz in some)
    return next((khz for khz in tried if low < khz < high and rules.allows_mode(khz, emission)), None)
