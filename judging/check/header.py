"""A log's header against the regulation: its category, what is demanded of it, and the flags."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from judging.core.declarations import Demand
from judging.core.log import Header, Log
from judging.core.problems import Problem, error, warning
from judging.core.results import Entry
from judging.engine.entrants import entrant_of, why_no_category
from judging.findings.demands import location_problem, unmet_demands
from judging.findings.eligibility import conflicts
from judging.findings.flags import flags
from judging.readers.category import combine
from judging.readers.formats import FORMATS
from judging.readers.header import tag_key
from judging.readers.text import quote
from judging.rules import Rules

CATEGORY = "category"
# The flags that the sender can settle by giving a detail.
ASKS_FOR = {
    "subject_unknown": Demand.LOCATION,
    "birth_year_missing": Demand.BIRTH_DATES,
    "birth_year_missing_age_sent": Demand.BIRTH_DATES,
    "rank_not_stated": Demand.RANKS,
    "name_not_in_full": Demand.NAMES,
}
# The header's field that a flag is about.
FLAGGED_FIELD = {
    "subject_unknown": "location",
    "away_without_suffix": "location",
    "age_class_differs": "declared",
    "place_conflict": "location",
    **dict.fromkeys(("team_of_one", "single_with_several", "name_not_in_full"), "operators"),
    **dict.fromkeys(("birth_year_missing", "birth_year_missing_age_sent", "too_young"), "operators"),
    **dict.fromkeys(("age_conflict", "age_before_birthday", "rank_too_low", "rank_not_stated"), "operators"),
}
SHORTEST_CONTEST_TAG = 4
LIKENESS = 0.8


class HeaderCheck(NamedTuple):
    problems: list[Problem]
    missing: list[str]
    wanted: list[str]


def check_header(entry: Entry, rules: Rules) -> HeaderCheck:
    """Takes the claimed entry."""
    log, header, station = entry.log, entry.log.header, entry.entrant.station
    assert station
    if header.is_erased:
        return HeaderCheck([], [], [])
    problems = [*_file_name(log), *_contest_tag(log, rules)]
    line, missing = header.lines.get("declared"), []
    if header.declared.checklog:
        return HeaderCheck([*problems, warning("declared_checklog", line)], [], [])
    if entry.entrant.category is None:
        reason = why_no_category(station, rules)
        if not _would_fit_if_completed(header, rules):
            return HeaderCheck([*problems, error(reason.code, line, **reason.params)], [], [])
        problems.append(error("category_missing", line, **reason.params))
        missing.append(CATEGORY)

    if entry.entrant.is_russian:
        unmet = unmet_demands(log, rules)
        missing += [demand.value for demand in unmet]
        if any(problem.code == "own_locator_missing" for problem in log.problems):
            unmet.pop(Demand.LOCATOR, None)
        problems += unmet.values()
        if header.location and Demand.LOCATION not in unmet and (unknown := location_problem(header)):
            problems.append(unknown)

    # Anyone may yet win, so everyone hears what the regulation asks of winners.
    raised = [*flags(replace(entry, place=1), rules), *(each.problem for each in conflicts(entry, rules))]
    raised = [flag for flag in raised if ASKS_FOR.get(flag.code) not in missing]
    for flag in raised:
        about = header.lines.get(FLAGGED_FIELD.get(flag.code, ""))
        problems.append(warning(flag.code, flag.line or about, **flag.params))
    for code, params in rules.disqualify(entry):
        problems.append(warning("would_disqualify", **{**params, "reason": code}))
    return HeaderCheck(problems, missing, [ASKS_FOR[f.code].value for f in raised if f.code in ASKS_FOR])


def _file_name(log: Log) -> Iterator[Problem]:
    """A name cannot hold the call's slash, so any stand-in will do, and so will the call without its suffix."""
    expected = FORMATS[log.format].file_name(log.call)
    stem, _, extension = re.split(r"[/\\]", log.file)[-1].rpartition(".")
    calls = {tag_key(log.call), tag_key(max(log.call.split("/"), key=len))}
    # Nobody can name a general logbook's export, a document or a letter as a contest log.
    if FORMATS[log.format].is_logbook or extension.lower() in ("docx", "rtf", "xlsx", "eml"):
        return
    # A logger adds the band to the name of each band's file.
    if FORMATS[log.format].one_band_per_file and tag_key(stem).startswith(tuple(calls)):
        stem = log.call
    # Several files cannot all bear the one name.
    if (
        log.file
        and not log.parts
        and (tag_key(stem) not in calls or not expected.endswith(f".{extension.upper()}"))
    ):
        yield warning("file_name_differs", expected=expected)


def _contest_tag(log: Log, rules: Rules) -> Iterator[Problem]:
    header = log.header
    if not rules.contest_tags:
        return
    expected = rules.contest_tags[0]
    if not header.contest:
        if not FORMATS[log.format].is_logbook:
            yield warning("contest_tag_missing", expected=expected)
    elif not any(_is_like(header.contest, name) for name in (*rules.contest_tags, *rules.title, rules.name)):
        line = header.lines.get("contest")
        yield warning("contest_tag_differs", line, text=quote(header.contest), expected=expected)


def _is_like(given: str, known: str) -> bool:
    given, known = tag_key(given), tag_key(known)
    if known in given or (len(given) >= max(SHORTEST_CONTEST_TAG, len(known) / 2) and given in known):
        return True
    # Seldom needed, and `wsem check` must start fast.
    from difflib import SequenceMatcher

    return SequenceMatcher(None, re.sub(r"20[0-9]{2}", "", given), known).ratio() >= LIKENESS


def _would_fit_if_completed(header: Header, rules: Rules) -> bool:
    completions = (combine(header.declared, category.declared) for category in rules.categories)
    return any(
        entrant_of(replace(header, declared=declared), rules).category
        for declared in completions
        if declared.listener == header.declared.listener
    )
