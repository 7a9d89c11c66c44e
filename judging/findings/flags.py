"""Points that a regulation leaves to the judges."""

import re
from collections.abc import Iterator

from judging.core.bands import PHONE
from judging.core.exchange import FieldKind
from judging.core.lines import Verdict
from judging.core.log import RANKS, Person
from judging.core.problems import Problem, warning
from judging.core.results import Entry, Judgement, Status
from judging.engine.standings import PODIUM
from judging.findings.demands import unmet_demands
from judging.findings.eligibility import conflicts, uses_subjects
from judging.findings.finding import Evidence, Finding
from judging.reference.subjects import subject_by_call_area
from judging.rules import Rules

SIDEBAND_KHZ = 3
# Phone uses the lower sideband below this, and the upper one above.
UPPER_SIDEBAND_FROM_KHZ = 10_000
RUSSIAN_WORD = re.compile(r"[А-ЯЁа-яё][А-ЯЁа-яё' -]+")


def flag_findings(judgement: Judgement, rules: Rules) -> Iterator[Finding]:
    for entry in judgement.entries:
        filed_as = entry.entrant.filed_as
        by_code: dict[str, list[Problem]] = {}
        for flag in (*flags(entry, rules), *_missing_details(entry, rules)):
            by_code.setdefault(flag.code, []).append(flag)
        for code, alike in by_code.items():
            evidence = tuple(Evidence(entry.call, flag.line) for flag in alike if flag.line)
            yield Finding(f"{code}:{filed_as}", code, entry.call, alike[0].params, 0, evidence)
        for (code, _, _, params), proposals in conflicts(entry, rules):
            # A regulation admits by the year of birth, whatever was sent.
            overrides = rules.clauses.get("eligibility", "") if proposals and code == "age_conflict" else None
            yield Finding(f"{code}:{filed_as}", code, entry.call, params, 0, (), proposals, overrides)


def flags(entry: Entry, rules: Rules) -> Iterator[Problem]:
    """The sender is told of these too."""
    yield from _header_flags(entry, rules)
    for flag in _declared_flags(entry, rules):
        yield flag._replace(params={**flag.params, "clause": rules.clauses.get(flag.code, "")})
    yield from rules.flags(entry)


def _missing_details(entry: Entry, rules: Rules) -> Iterator[Problem]:
    if entry.status is Status.SCORED and (unmet := unmet_demands(entry.log, rules)):
        clause = rules.clauses.get("needs_details", "")
        yield warning("details_missing", demands=" ".join(unmet), clause=clause)


def _header_flags(entry: Entry, rules: Rules) -> Iterator[Problem]:
    """Under every regulation."""
    header, station, category = entry.log.header, entry.entrant.station, entry.entrant.category
    if not station or station.declared.checklog:
        return
    if entry.entrant.subject is None and entry.entrant.is_russian and uses_subjects(rules):
        yield warning("subject_unknown")
    if category and category.declared.operators == "multi" and station.operator_count < 2:
        yield warning("team_of_one", category=category.code)
    if category and category.declared.operators == "single" and station.operator_count > 1:
        yield warning("single_with_several", category=category.code, count=station.operator_count)
    if category and entry.status is Status.SCORED and 4 * entry.counted_qsos < entry.claimed_qsos:
        outside = sum(line.verdict is Verdict.OUTSIDE_CATEGORY for line in entry.lines)
        # Many work other bands or modes for fun, so only a log that is nearly all outside is flagged.
        if outside >= 3 and 4 * outside > 3 * entry.claimed_qsos:
            yield warning("mostly_outside_category", category=category.code, count=outside)
    if not rules.age_limits:
        return
    if not header.operators or not all(person.birth_year or person.erased for person in header.operators):
        is_sent = not rules.as_in_1_0 and not entry.entrant.is_listener
        is_sent = is_sent and any(field.has(FieldKind.AGE) for field in rules.exchange)
        yield warning("birth_year_missing_age_sent" if is_sent else "birth_year_missing")
    if station.age_class and station.declared.age_class not in (None, station.age_class) and category:
        yield warning("age_class_differs", category=category.code)
    years = [person.birth_year for person in header.operators if person.birth_year]
    if years and rules.start.year - max(years) < rules.youngest:
        yield warning("too_young", limit=rules.youngest)


def _declared_flags(entry: Entry, rules: Rules) -> Iterator[Problem]:
    """Those that a regulation asks for."""
    people = entry.log.header.operators
    is_official = entry.standing == rules.tables[0].code
    wins_prize = is_official and entry.place is not None and entry.place <= PODIUM
    if rules.min_rank and is_official:
        too_low = RANKS[: RANKS.index(rules.min_rank)]
        yield from (warning("rank_too_low", rank=each.rank) for each in people if each.rank in too_low)
        if wins_prize and not (people and all(person.rank for person in people)):
            yield warning("rank_not_stated", rank=rules.min_rank)
    if rules.exact_frequencies and wins_prize:
        # A ruling on the band leaves a line without its frequency, through no fault of the log.
        claimed = (
            qso for qso in (entry.uncorrected or entry.log).qsos if not qso.unreadable and not qso.excluded
        )
        if rounded := sum(qso.khz is None for qso in claimed):
            yield warning("inexact_frequencies", count=rounded)
    if rules.suffix_when_away and not re.search(r"/[0-9](/|$)", entry.call):
        home, here = map(rules.district_of, (subject_by_call_area(entry.call), entry.entrant.subject))
        if home and here and home != here:
            yield warning("away_without_suffix", subject=entry.entrant.subject or "")
    is_named = all(_is_in_russian(person) for person in people if person.surname)
    if rules.names_in_russian and entry.entrant.is_russian and entry.status is Status.SCORED and not is_named:
        yield warning("name_not_in_full")
    if rules.whole_sideband:
        yield from _sideband_flags(entry, rules)


def _is_in_russian(person: Person) -> bool:
    return all(RUSSIAN_WORD.fullmatch(part) for part in (person.surname, person.name, person.patronymic))


def _sideband_flags(entry: Entry, rules: Rules) -> Iterator[Problem]:
    for low, high in rules.forbidden:
        for qso in (line.qso for line in entry.lines):
            if qso.mode == PHONE and qso.khz and not qso.unreadable and not qso.excluded:
                gap = qso.khz - high if high < UPPER_SIDEBAND_FROM_KHZ else low - qso.khz
                if 0 <= gap < SIDEBAND_KHZ:
                    yield warning("sideband_in_forbidden_segment", qso.line, khz=f"{qso.khz:g}")
