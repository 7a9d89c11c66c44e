"""Points that a regulation leaves to the judges."""

from collections.abc import Iterator

from judging.core.problems import Problem, warning
from judging.core.results import Entry, Judgement
from judging.findings.finding import Evidence, Finding
from judging.reference.subjects import is_russian
from judging.rules import Rules


def flag_findings(judgement: Judgement, rules: Rules) -> Iterator[Finding]:
    for entry in judgement.entries:
        by_code: dict[str, list[Problem]] = {}
        for flag in (*header_flags(entry, rules), *rules.flags(entry)):
            by_code.setdefault(flag.code, []).append(flag)
        for code, flags in by_code.items():
            evidence = tuple(Evidence(entry.call, flag.line) for flag in flags if flag.line)
            yield Finding(f"{code}:{entry.entrant.filed_as}", code, entry.call, flags[0].params, 0, evidence)


def header_flags(entry: Entry, rules: Rules) -> Iterator[Problem]:
    """Under every regulation. The sender is told of these too."""
    header, station, category = entry.log.header, entry.entrant.station, entry.entrant.category
    if not station or station.declared.checklog:
        return
    if entry.entrant.subject is None and is_russian(entry.call):
        yield warning("subject_unknown")
    if category and category.declared.operators == "multi" and station.operator_count < 2:
        yield warning("team_of_one", category=category.code)
    if category and category.declared.operators == "single" and station.operator_count > 1:
        yield warning("single_with_several", category=category.code, count=station.operator_count)
    if not rules.age_limits:
        return
    if not header.operators or not all(person.birth_year for person in header.operators):
        yield warning("birth_year_missing")
    if station.age_class and station.declared.age_class not in (None, station.age_class) and category:
        yield warning("age_class_differs", category=category.code)
    years = [person.birth_year for person in header.operators if person.birth_year]
    if years and rules.start.year - max(years) < rules.youngest:
        yield warning("too_young", limit=rules.youngest)
