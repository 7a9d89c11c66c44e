"""Whether a ruling applies the regulation, or makes an exception to it."""

from collections.abc import Iterable

from judging.core.lines import Verdict
from judging.rules import Rules


def overridden_clause(lifted: Iterable[Verdict], rules: Rules) -> str | None:
    """Takes the verdicts of the lines that a ruling would let score.

    Returns the clauses by which they do not, "" where the regulation numbers none, and None where the
    ruling is no exception.
    """
    lost = set(lifted) - {Verdict.OK}
    if not lost:
        return None
    clauses = (clause for verdict in lost for clause in rules.clauses.get(verdict, "").split(", ") if clause)
    return ", ".join(sorted(set(clauses)))
