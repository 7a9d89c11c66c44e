"""Check one log on its own: all that can be known before the other logs are in."""

from collections import Counter
from dataclasses import dataclass

from judging.check.columns import with_column_problems
from judging.check.contacts import contact_problems
from judging.check.grouping import grouped
from judging.check.header import check_header
from judging.core.bands import BANDS
from judging.core.log import Log
from judging.core.problems import Problem, error, warning
from judging.core.results import Entry
from judging.engine.claim import claim
from judging.rules import Rules


@dataclass(frozen=True)
class Checked:
    # By line, those about the whole log first.
    problems: list[Problem]
    claimed: Entry
    # What the regulation demands and the header lacks: "category" and values of Demand.
    missing: list[str]
    # Values of Demand that are worth asking for, though the log is scored without them.
    wanted: list[str]
    # Readable, claimed lines, lowest band first; "" for frequencies outside every band.
    qsos_by_band: dict[str, int]

    @property
    def has_error(self) -> bool:
        return any(problem.level == "error" for problem in self.problems)


def check_log(log: Log, rules: Rules) -> Checked:
    entry = claim(log, rules)
    header = check_header(entry, rules)
    problems = [*header.problems, *with_column_problems(log, rules), *contact_problems(entry, rules)]
    problems = [_with_example_date(problem, rules) for problem in problems]
    bands = Counter(qso.band for qso in log.qsos if not qso.unreadable and not qso.excluded)
    if not bands:
        problems.insert(0, error("no_qsos"))
    elif not entry.confirmed_qsos:
        problems.insert(0, warning("nothing_counts"))
    unreadable = {qso.line for qso in log.qsos if qso.unreadable}
    by_band = {band: bands[band] for band in (*BANDS, "") if band in bands}
    return Checked(grouped(problems, unreadable), entry, header.missing, header.wanted, by_band)


def _with_example_date(problem: Problem, rules: Rules) -> Problem:
    """A sender copies the date in a hint, so it must be this contest's."""
    if problem.code not in ("date_unreadable", "date_missing"):
        return problem
    dates = {"day": f"{rules.start:%Y-%m-%d}", "edi_day": f"{rules.start:%y%m%d}"}
    return problem._replace(params={**problem.params, **dates})
