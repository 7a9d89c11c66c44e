"""All of a release's results in memory, so that no page needs a query for each entrant."""

from collections.abc import Hashable
from dataclasses import dataclass
from threading import Condition
from typing import NamedTuple

from cachetools import LRUCache, TTLCache, cached

from contests import registry
from judging.output.summary import EntrySummary, GroupSummary, Summary
from judging.rules import Rules
from portal.common.language import current_language
from portal.models import Entry, Run
from portal.public.cache import SECONDS
from portal.public.edition import Edition
from portal.queries.decisions import Decision, decisions

MAX_BOARDS = 8


class Result(NamedTuple):
    entry: EntrySummary
    claimed_score: int
    operators: list[dict[str, str]]


@dataclass(frozen=True)
class Board:
    """Shared between requests and languages: never change one."""

    summary: Summary
    # As the run had them, whatever the contest's settings are by now.
    rules: Rules
    # By call.
    results: dict[str, Result]
    has_multipliers: bool

    def group_of(self, call: str) -> GroupSummary | None:
        return next((group for group in self.summary["groups"] if call in group["calls"]), None)


def _key(edition: Edition) -> Hashable:
    return edition.identity


@cached(LRUCache(MAX_BOARDS), key=_key, condition=Condition())
def board_of(edition: Edition) -> Board:
    run = Run.objects.only("summary", "settings").get(pk=edition.release.run_id)
    summary: Summary = run.summary
    stored = Entry.objects.filter(run=run).values_list("call", "claimed_score", "operators")
    extras = {call: (claimed, operators) for call, claimed, operators in stored}
    results = {entry["call"]: Result(entry, *extras[entry["call"]]) for entry in summary["entries"]}
    rules = registry.by_name(summary["rules"])(run.settings)
    return Board(summary, rules, results, any(entry["multiplier"] > 1 for entry in summary["entries"]))


def _key_in_language(edition: Edition) -> Hashable:
    return edition.identity, current_language()


@cached(TTLCache(2 * MAX_BOARDS, SECONDS), key=_key_in_language, condition=Condition())
def decisions_of(edition: Edition) -> list[Decision]:
    return decisions(edition.release)
