"""Which sport rank's norm a result meets. The thresholds are the judges'; none is built in."""

from dataclasses import replace

from judging.core.log import RANKS
from judging.output.summary import EntrySummary
from judging.rules import Rules
from portal.queries.letterhead import Norms

# Lowest first. «б/р» is no rank, and «ЗМС» is an honour that has no norm.
NORM_RANKS = tuple(rank for rank in RANKS if rank not in ("б/р", "ЗМС"))


def official_tables(rules: Rules) -> list[str]:
    """The codes of the first table and of those that differ from it only in name, as zones do."""
    first = rules.tables[0]
    return [
        table.code for table in rules.tables if replace(table, code=first.code, title=first.title) == first
    ]


def norm_met(entry: EntrySummary, norms: Norms, official: list[str]) -> str:
    """The highest rank, or ""."""
    if entry["status"] != "scored" or entry["standing"] not in official:
        return ""
    scores = norms.get(entry["category"] or "", {})
    return next(
        (rank for rank in reversed(NORM_RANKS) if rank in scores and entry["score"] >= scores[rank]), ""
    )
