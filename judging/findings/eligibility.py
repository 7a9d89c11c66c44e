"""Where a station is and how old its operators are, when its log says one thing here and another there.

Nobody is moved by this: a conflict that matters becomes a finding with a ruling, and a warning to the sender.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from judging.core import geo
from judging.core.exchange import Exchange, Field, FieldKind, name_of_kind
from judging.core.on_air import SURROUNDING_OBLAST, is_district, subject_sent, usual_value
from judging.core.problems import Problem, warning
from judging.core.results import Entry, Status
from judging.core.station import age_class_of, oldest_age
from judging.engine.entrants import category_of
from judging.engine.rulings import Kind
from judging.findings.finding import Proposal, propose
from judging.reference.extents import subjects_near
from judging.reference.subjects import SUBJECTS, subject_by_call_area
from judging.rules import Rules
from judging.rules.usage import facts_used

# What a station sends in every contact says more of where it is than a header copied from last year.
WEIGHTS = {"locator": 4, "district": 4, "location": 2, "suffix": 2, "call_area": 1}
# A call's /digit may name the call area, or the federal district by these numbers.
DISTRICT_DIGITS = {"NW": "1", "C": "235", "V": "4", "S": "67", "NC": "67", "U": "89", "SIB": "890", "FE": "0"}
# Of a locator, in degrees of latitude and longitude, by its length.
SIZES = {4: (1.0, 2.0), 6: (1 / 24, 1 / 12)}


class Conflict(NamedTuple):
    problem: Problem
    proposals: tuple[Proposal, ...] = ()


class Clue(NamedTuple):
    kind: str
    value: str
    # Where it allows the station to be, the likeliest first; None is abroad.
    subjects: Sequence[str | None]


@lru_cache(maxsize=8)
def uses_subjects(rules: Rules) -> bool:
    """Whether any result can depend on a station's subject."""
    by_facts = not facts_used(rules.regulation).isdisjoint({"subject", "federal_district", "r150"})
    return by_facts or bool(rules.team or rules.python_parts)


def conflicts(entry: Entry, rules: Rules) -> Iterator[Conflict]:
    has_clues = (entry.entrant.subject and uses_subjects(rules)) or rules.age_limits
    if has_clues and entry.status is Status.SCORED and not entry.is_placed_by_ruling:
        # Where the partners copied something else, the log is wrong about what was sent.
        lines = [] if entry.entrant.is_listener else entry.lines
        sent = [line.partner.qso.received if line.partner else line.qso.sent for line in lines]
        if len(sent) < 3:
            sent = [line.qso.sent for line in lines]
        yield from _place_conflict(entry, sent, rules)
        yield from _age_conflict(entry, sent, rules)


def _place_conflict(entry: Entry, sent: Sequence[Exchange], rules: Rules) -> Iterator[Conflict]:
    subject = entry.entrant.subject
    if subject is None or (len(rules.tables) == 1 and not rules.team):
        return

    def at_stake(other: str | None) -> tuple[str, str | None]:
        """The table and the team of the entry, were it in that subject."""
        table = _table(entry, other, rules)
        return table, other if rules.team and table == rules.tables[0].code else None

    clues = list(_clues(entry, sent, rules))
    # A city's stations often have a call of the oblast around it, or work from there, and keep their team.
    pair = next((pair for pair in SURROUNDING_OBLAST.items() if subject in pair), ())
    near = {subject, *(code for code in pair if _table(entry, code, rules) == _table(entry, subject, rules))}
    against = [clue for clue in clues if near.isdisjoint(clue.subjects)]
    if not against:
        return
    now = at_stake(subject)
    if all(now in map(at_stake, clue.subjects) for clue in against):
        return
    votes: Counter[str | None] = Counter()
    for clue in clues:
        votes.update(dict.fromkeys(clue.subjects, WEIGHTS[clue.kind]))
    likeliest = [code for code, count in votes.most_common() if count == max(votes.values())]
    likely = subject if subject in likeliest else likeliest[0]
    # A ruling is published, so it names no subject that is a mere guess, where the table is all that matters.
    outcomes = set(map(at_stake, likeliest))
    if likely is None or (likely != subject and len(likeliest) > 1 and len(outcomes) == 1):
        ruling = propose(entry, Kind.STANDING, at_stake(likely)[0])
    else:
        ruling = propose(entry, Kind.SUBJECT, likely)
    facts = " ".join(f"{clue.kind}={clue.value}" for clue in clues)
    yield Conflict(warning("place_conflict", subject=subject, clues=facts), (ruling,))


def _clues(entry: Entry, sent: Sequence[Exchange], rules: Rules) -> Iterator[Clue]:
    station, call = entry.entrant.station, entry.call
    assert station
    if locator := _locator(sent, rules.exchange, entry.entrant.subject, station.locator):
        subjects = subjects_near(*geo.centre(locator), *SIZES[len(locator)])
        yield Clue("locator", locator, subjects if subjects else (None,))
    if named := subject_sent(sent, rules.exchange, entry.entrant.subject, station.locator):
        yield Clue("district", named, [named])
    if station.location:
        yield Clue("location", station.location, [station.location])
    if digit := re.search(r"/([0-9])(?:/|$)", call):
        yield Clue("suffix", digit[1], [code for code in SUBJECTS if digit[1] in _digits(code, rules)])
    # A portable station that says where it is has explained why it is not at home.
    elif (home := subject_by_call_area(call)) and not (station.location and re.search(r"/[PM]$", call)):
        yield Clue("call_area", home, [home])


def _table(entry: Entry, subject: str | None, rules: Rules) -> str:
    return rules.standing(replace(entry.entrant, subject=subject), entry.lines)


def _locator(sent: Sequence[Exchange], fields: Sequence[Field], subject: str | None, in_header: str) -> str:
    for field in (field for field in fields if field.has(FieldKind.LOCATOR)):
        value = str(usual_value(sent, field.name) or "")
        if geo.is_locator(value) and not (
            field.has(FieldKind.DISTRICT) and is_district(value, subject, in_header)
        ):
            return value
    return in_header


def _digits(subject: str, rules: Rules) -> str:
    areas = "".join(area[0] for area in SUBJECTS[subject].call_areas)
    return areas + DISTRICT_DIGITS.get(rules.district_of(subject), "")


def _age_conflict(entry: Entry, sent: Sequence[Exchange], rules: Rules) -> Iterator[Conflict]:
    entrant, station = entry.entrant, entry.entrant.station
    by_year, on_air = (
        oldest_age(entry.log.header, rules.start.year),
        usual_value(sent, name_of_kind(rules.exchange, FieldKind.AGE)),
    )
    if not station or by_year is None or not isinstance(on_air, int) or on_air == by_year:
        return
    if any(person.erased for person in entry.log.header.operators):
        return
    if on_air > by_year and not station.has_all_ages:
        return
    aged = replace(station, age_class=age_class_of(on_air, rules.age_limits))
    other = replace(entrant, station=aged, category=category_of(aged, rules))
    proposals = []
    if (table := rules.standing(other, entry.lines)) != entrant.standing:
        proposals.append(propose(entry, Kind.STANDING, table))
    if other.category and other.category != category_of(station, rules):
        proposals.append(propose(entry, Kind.CATEGORY, other.category.code))
    if on_air != by_year - 1:
        yield Conflict(warning("age_conflict", sent=on_air, by_year=by_year), tuple(proposals))
    elif proposals:
        # Both are true before a birthday, and the regulation goes by the year: there is nothing to rule.
        yield Conflict(warning("age_before_birthday", sent=on_air, by_year=by_year))
