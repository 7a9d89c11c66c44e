"""What will cost a log's contacts their points, whatever the other logs say."""

from collections.abc import Iterator

from judging.check.grouping import as_one
from judging.check.period import period_problems
from judging.core.lines import Line, Verdict
from judging.core.problems import Problem, warning
from judging.core.results import Entry
from judging.output.report import repeated_lines
from judging.rules import Rules


def contact_problems(entry: Entry, rules: Rules) -> Iterator[Problem]:
    """Takes the claimed entry."""
    lines = [line for line in entry.lines if not line.qso.unreadable and not line.qso.excluded]
    yield from period_problems([line.qso for line in lines], entry.log.header.locator, rules)
    earlier = {}
    if not entry.entrant.is_listener:
        earlier = repeated_lines(entry.lines, rules)
        yield from _call_problems(lines, entry.call)
    told = {problem.line for problem in entry.log.problems if problem.code == "mode_unreadable"}
    for line in lines:
        is_told = line.verdict is Verdict.WRONG_MODE and line.qso.line in told
        if not is_told and (problem := _fault(line, earlier.get(line), rules)):
            yield problem
    if late := [line.qso.line for line in lines if line.verdict is Verdict.BAND_CHANGE_LIMIT]:
        limit = entry.entrant.category and entry.entrant.category.band_changes
        yield as_one([warning("band_change_limit", number, limit=limit or 0) for number in late])


def _call_problems(lines: list[Line], call: str) -> Iterator[Problem]:
    others: dict[str, list[Problem]] = {}
    for qso in (line.qso for line in lines):
        if qso.own_call != call:
            differs = warning("own_call_differs", qso.line, found=qso.own_call, call=call)
            others.setdefault(qso.own_call, []).append(differs)
        if qso.call == call:
            yield warning("contact_with_self", qso.line)
    yield from map(as_one, others.values())


def _fault(line: Line, earlier: int | None, rules: Rules) -> Problem | None:
    qso = line.qso
    khz = f"{qso.khz or 0:.10g}"
    match line.verdict:
        case Verdict.OUT_OF_BAND if qso.band in rules.bands:
            return warning("frequency_forbidden", qso.line, khz=khz)
        case Verdict.OUT_OF_BAND if qso.band:
            return warning("band_not_in_contest", qso.line, band=qso.band, bands=" ".join(rules.bands))
        case Verdict.OUT_OF_BAND:
            return warning("frequency_off_band", qso.line, khz=khz, bands=" ".join(rules.bands))
        case Verdict.WRONG_MODE:
            modes = ", ".join(filter(None, rules.emissions))
            return warning("wrong_mode", qso.line, mode=qso.emission.value or "?", modes=modes)
        case Verdict.OUTSIDE_CATEGORY if line.owner.category:
            category = line.owner.category.code
            return warning("outside_category", qso.line, mode=qso.emission.value, category=category)
        case Verdict.DUPE if earlier:
            return warning("dupe", qso.line, call=qso.call, earlier=earlier)
        case Verdict.DUPE:
            return warning("heard_again", qso.line)
        case Verdict.TOO_SOON if earlier:
            minutes = rules.minutes_between_repeats
            code = "too_soon_after_any" if rules.pause_after == "any" else "too_soon"
            return warning(code, qso.line, call=qso.call, earlier=earlier, minutes=minutes)
        case Verdict.SWL_LIMIT:
            return warning("swl_limit", qso.line, limit=rules.idle_hearings_per_tour)
    return None
