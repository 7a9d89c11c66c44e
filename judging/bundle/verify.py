"""Judge a bundle again, and compare with what it says was published."""

import json
from collections.abc import Container, Iterator, Mapping
from typing import Any, NamedTuple

from judging.bundle.read import Bundle, as_damage
from judging.bundle.write import LOGS, RESULTS
from judging.judge import judge
from judging.output.results_json import line_results
from judging.output.summary import summarise
from judging.rules import Rules
from judging.rules.versions import is_from_1_0, versions

# For each list of the results: the keys that name a row, and those that are compared. Titles and
# clause numbers are not, since a later version may word them better.
COMPARED = {
    "entries": (
        ("call",),
        ("filed_as", "status", "reasons", "category", "subject", "standing", "place", "claimed_qsos",
         "confirmed_qsos", "points", "multiplier", "penalty", "score", "awards", "parts",
         "contact_penalty", "factor", "late_bonus"),
    ),
    "teams": (("subject",), ("score", "place", "calls", "award")),
    "groups": (("standing", "category"), ("calls", "field_size")),
    "bands": (("band", "category"), ("rows",)),
    "clubs": (("club",), ("score", "place", "calls", "award")),
    "rankings": (("code",), ("entries",)),
}  # fmt: skip
# The results of 1.0 have no such keys.
SINCE_1_1 = ("clubs", "rankings", "parts", "contact_penalty", "factor", "late_bonus")
# Likewise for the objects inside those.
INNER = ("code", "prize", "place", "call", "qsos", "score", "points")


class Difference(NamedTuple):
    # A key of COMPARED, and the row's name in it: a call, a subject, "main SO-CW".
    part: str
    name: str
    # The key that differs, or the number of a log's line; None where the whole row is on one side only.
    detail: str | int | None
    # As text; None on the side where it is absent.
    published: str | None
    recomputed: str | None


class Verification(NamedTuple):
    entries: int
    lines: int
    differences: list[Difference]


def verify(bundle: Bundle, rules: Rules) -> Verification:
    """Raises Refused."""
    logs, rulings = bundle.logs(rules), bundle.rulings()
    # Judging trusts the readers, so a value that no reader would give may surface only here.
    with as_damage(LOGS):
        judgement = judge(rules, logs, rulings)
    lines = {entry.call: line_results(entry) for entry in judgement.entries}
    with as_damage(RESULTS):
        published = bundle.json(RESULTS)
        optional = SINCE_1_1 if is_from_1_0(bundle.origin.versions) else ()
        differences = [
            *_compare(published, summarise(judgement, rules), optional),
            *_compare_lines(published, lines),
        ]
    return Verification(len(lines), sum(map(len, lines.values())), differences)


def differing_versions(bundle: Bundle, rules: Rules) -> dict[str, tuple[str, str]]:
    """By component, the bundle's version and ours."""
    theirs, ours = bundle.origin.versions, versions(rules)
    return {name: (theirs[name], ours[name]) for name in ours if theirs.get(name, ours[name]) != ours[name]}


def _compare(
    published: Mapping[str, Any], recomputed: Mapping[str, Any], optional: Container[str]
) -> Iterator[Difference]:
    for part, (naming, keys) in COMPARED.items():
        if part in optional and part not in published:
            continue
        theirs, ours = _by_name(published[part], naming), _by_name(recomputed[part], naming)
        for name in sorted(theirs.keys() | ours.keys()):
            if name not in theirs or name not in ours:
                yield Difference(
                    part, name, None, "" if name in theirs else None, "" if name in ours else None
                )
                continue
            for key in (key for key in keys if key in theirs[name] or key not in optional):
                was, now = _text(theirs[name][key]), _text(ours[name][key])
                if was != now:
                    yield Difference(part, name, key, was, now)


def _by_name(rows: list[Any], naming: tuple[str, ...]) -> dict[str, Any]:
    named = {" ".join(filter(None, (row[key] for key in naming))): row for row in rows}
    if len(named) < len(rows):
        raise ValueError("a row is listed twice")
    return named


def _text(value: object) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_text, value))}]"
    if isinstance(value, dict):
        return " ".join(_text(value[key]) for key in INNER if value.get(key) is not None)
    return value if isinstance(value, str) else json.dumps(value)


def _compare_lines(
    published: Mapping[str, Any], lines: Mapping[str, list[tuple[int, str, float]]]
) -> Iterator[Difference]:
    for entry in published["entries"]:
        theirs = [(qso["line"], qso["verdict"], qso["points"]) for qso in entry["qsos"]]
        if (ours := lines.get(entry["call"], theirs)) != theirs:
            was, now = (
                {line: f"{verdict} {points}" for line, verdict, points in side} for side in (theirs, ours)
            )
            if was == now:
                raise ValueError("lines are repeated or out of order")
            for line in sorted(was.keys() | now.keys()):
                if was.get(line) != now.get(line):
                    yield Difference("entries", entry["call"], int(line), was.get(line), now.get(line))
