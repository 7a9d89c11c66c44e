"""The one reader of a run's results, for pages and documents alike."""

from collections.abc import Hashable
from datetime import datetime
from functools import lru_cache
from threading import Condition
from typing import NamedTuple

from cachetools import LRUCache, TTLCache, cached
from django.conf import settings
from django.urls import reverse
from django.utils import timezone

# That of functools has one lock for all instances in Python 3.11, so one slow load would stall every request.
from django.utils.functional import cached_property

from judging.engine.rulings import Kind
from judging.output.summary import (
    AwardSummary,
    ClubSummary,
    EntrySummary,
    GroupSummary,
    RankingSummary,
    Summary,
    TeamSummary,
)
from judging.reference.countries import country_name_ru
from judging.rules import Rules
from portal.common.language import current_language
from portal.models import Contest, Entry, Release, Run
from portal.queries.decisions import Decision, decisions
from portal.queries.letterhead import Letterhead, current_letterhead, kept_letterhead
from portal.queries.releases import releases_of
from portal.words.results import guest_text, reason_text, subject_name
from portal.words.scores import Tie, broken_ties

MAX_CACHED_RUNS = 8
# So that a judge's corrected name, which no release holds, reaches the pages too.
CACHE_SECONDS = 600


class EntryResult(NamedTuple):
    """A stored Entry without its check report."""

    call: str
    summary: EntrySummary
    claimed_score: int
    operators: list[dict[str, str]]
    coaches: list[dict[str, str]]


class Team(NamedTuple):
    """A subject's team, or a club."""

    name: str
    # For addresses: the subject's code, or the club's number in its table.
    code: str
    is_club: bool
    place: int
    score: int
    members: list[EntryResult]
    award: AwardSummary | None

    @property
    def anchor(self) -> str:
        return f"{'club' if self.is_club else 'team'}-{self.code}"


class _RunData(NamedTuple):
    summary: Summary
    rules: Rules
    entries: dict[str, EntryResult]
    groups: dict[str, GroupSummary]
    by_score: dict[int, set[str]]


class Results:
    """A release, or a draft, with the results of its run.

    Make one for each request: it loads a part when that is first read. What it gives is shared between
    requests, so never change it.
    """

    def __init__(self, release: Release, releases: list[Release] | None = None) -> None:
        """`releases` saves a query where the caller has them from `releases_of`."""
        self.release, self.contest = release, release.contest
        self._releases = releases
        # Of a draft: logs, rulings or rules have changed since its run.
        self.is_outdated = False

    @classmethod
    def draft(cls, run: Run, *, is_outdated: bool = False) -> "Results":
        """A finished run as it would look if it were published now. Its release is never saved."""
        earlier = run.contest.releases.filter(run__lte=run.pk).count()
        draft = cls(Release(contest=run.contest, run=run, number=earlier + 1, is_final=False))
        draft.is_outdated = is_outdated
        return draft

    @property
    def is_draft(self) -> bool:
        return self.release.pk is None

    @property
    def shows_reports(self) -> bool:
        return self.is_draft or self.contest.reports_public

    @cached_property
    def releases(self) -> list[Release]:
        """All of the contest's, oldest first."""
        return releases_of(self.contest) if self._releases is None else self._releases

    @property
    def is_current(self) -> bool:
        return not self.is_draft and self.release.number == self.releases[-1].number

    @property
    def replaced_by(self) -> int | None:
        """The number of the current release, unless that is this one."""
        return None if self.is_draft or self.is_current else self.releases[-1].number

    @property
    def protests_are_open(self) -> bool:
        return self.is_current and self.release.takes_protests_at(timezone.now())

    @property
    def site_changed_at(self) -> datetime | None:
        """When the site's name or logo, which head every page, last changed."""
        changed_at: datetime | None = vars(self.releases[-1])["site_changed_at"]
        return changed_at

    @property
    def made_at(self) -> datetime:
        return self.release.published_at

    @cached_property
    def key(self) -> Hashable:
        """Differs for another release, and after any change to the contest's own row, such as an erasure.

        It holds times, since ids alone come again in another database or after a restore.
        """
        return self._run_key, self.release.number, self.release.published_at

    @cached_property
    def _run_key(self) -> Hashable:
        release = self.release
        requested_at = vars(release).get("run_requested_at") or release.run.requested_at
        contest = [getattr(self.contest, field.attname) for field in Contest._meta.concrete_fields]
        return release.run_id, requested_at, repr(contest)

    @cached_property
    def _data(self) -> _RunData:
        return _load_run(self)

    @property
    def summary(self) -> Summary:
        return self._data.summary

    @property
    def rules(self) -> Rules:
        """Those that judged the run, whatever the contest's are by now."""
        return self._data.rules

    @property
    def entries(self) -> dict[str, EntryResult]:
        """By call, and in that order."""
        return self._data.entries

    @cached_property
    def decisions(self) -> list[Decision]:
        return decisions(self.release) if self.is_draft else _load_decisions(self)

    @cached_property
    def letterhead(self) -> Letterhead:
        kept = kept_letterhead(self.release) if self.replaced_by else None
        return kept or current_letterhead(self.contest)

    @property
    def title(self) -> str:
        """As the papers give it."""
        return self._title(self.letterhead)

    @property
    def contest_name(self) -> str:
        """As `str(contest)`, without the cost of building the contest's present rules."""
        return f"{self._title(self.contest)}, {self.rules.start.year}"

    def _title(self, named: Letterhead | Contest) -> str:
        language = current_language()
        return (named.title_ru if language == "ru" else named.title_en) or self.rules.title.in_language(
            language
        )

    @property
    def rankings(self) -> list[RankingSummary]:
        """Those that have entries."""
        return [ranking for ranking in self.summary.get("rankings", []) if ranking["entries"]]

    @property
    def teams(self) -> list[Team]:
        return [
            Team(subject_name(team["subject"]), team["subject"], False, *self._figures(team))
            for team in self.summary["teams"]
        ]

    @property
    def clubs(self) -> list[Team]:
        return [
            Team(club["club"], str(number), True, *self._figures(club))
            for number, club in enumerate(self.summary.get("clubs", []), 1)
        ]

    def _figures(
        self, team: TeamSummary | ClubSummary
    ) -> tuple[int, int, list[EntryResult], AwardSummary | None]:
        return team["place"], team["score"], [self.entries[call] for call in team["calls"]], team["award"]

    def group_of(self, call: str) -> GroupSummary | None:
        """The entries that this one is ranked with; None unless it is scored."""
        return self._data.groups.get(call)

    def region(self, entry: EntrySummary) -> str:
        """The subject, or for a station without one the country."""
        if entry["subject"]:
            return subject_name(entry["subject"])
        country = self.rules.countries.dxcc(entry["call"]) or ""
        return country_name_ru(country) if current_language() == "ru" else country

    def reasons(self, entry: EntrySummary) -> list[str]:
        """Why it is not scored, or is a guest. A reason that is a ruling is followed by the judge's own words."""
        texts = [why] if (why := guest_text(entry)) else []
        if (guest := entry.get("guest")) and guest["code"] == "guest_by_ruling":
            texts.append(self._standing_reasons.get(entry["filed_as"], ""))
        for reason in entry["reasons"]:
            texts.append(reason_text(reason))
            if reason["code"] == "ruling":
                texts.append(self._ruling_reasons[reason["params"]["ruling"]])
        return texts

    def ties(self, table: GroupSummary | RankingSummary) -> list[Tie]:
        """Those that the regulation broke."""
        return list(broken_ties([(place, entry.summary) for place, entry in self.ranked(table)], self.rules))

    def ties_of(self, call: str) -> list[Tie]:
        """Only that entry's, in its group."""
        if (group := self.group_of(call)) is None:
            return []
        alike = self._data.by_score[self.entries[call].summary["score"]]
        return self.ties(group | {"calls": [other for other in group["calls"] if other in alike]})

    def ranked(self, table: GroupSummary | RankingSummary) -> list[tuple[int | None, EntryResult]]:
        """Its places and entries, best first."""
        entries = self.entries
        if "calls" in table:
            return [(entries[call].summary["place"], entries[call]) for call in table["calls"]]
        return [(row["place"], entries[row["call"]]) for row in table["entries"]]

    @cached_property
    def _standing_reasons(self) -> dict[str, str]:
        rulings = self.release.rulings().filter(kind=Kind.STANDING).order_by("pk")
        return dict(rulings.values_list("call", "reason"))

    @cached_property
    def _ruling_reasons(self) -> dict[object, str]:
        return dict(self.release.rulings().values_list("pk", "reason"))

    @property
    def query(self) -> str:
        """What a link needs to stay within this release."""
        return f"?release={self.release.number}" if self.replaced_by else ""

    def path(self, page: str, *arguments: str) -> str:
        """Of one of the contest's public pages or files, by its URL name."""
        return _path(page, self.contest.slug, *arguments)

    def url(self, page: str, *arguments: str) -> str:
        """That page or file of this very release, or of the draft."""
        if self.is_draft:
            return reverse(
                f"admin:contest_draft_{page}", args=[self.contest.pk, self.release.run_id, *arguments]
            )
        return self.path(page, *arguments) + self.query

    def absolute_url(self, page: str, *arguments: str) -> str:
        """For print, so it leads to whichever release is current by then."""
        return settings.SITE_URL + self.path(page, *arguments)


def awards_in(ranking: RankingSummary, entry: EntrySummary) -> list[AwardSummary]:
    """Those that the entry won in this ranking, worded for its table."""
    return [award | {"among": None} for award in entry["awards"] if award["among"] == ranking["title"]]


@lru_cache(maxsize=10_000)
def _path(page: str, *arguments: str) -> str:
    """Kept, since a contest's pages link to the same entries over and over."""
    return reverse(page, args=arguments)


@cached(LRUCache(MAX_CACHED_RUNS), key=lambda results: results._run_key, condition=Condition())
def _load_run(results: Results) -> _RunData:
    run = Run.objects.defer("findings").get(pk=results.release.run_id)
    summary: Summary = run.summary
    stored = Entry.objects.filter(run=run).values_list("call", "claimed_score", "operators", "coaches")
    people = {row[0]: row[1:] for row in stored}
    entries = {
        entry["call"]: EntryResult(entry["call"], entry, *people[entry["call"]])
        for entry in summary["entries"]
    }
    groups = {call: group for group in summary["groups"] for call in group["calls"]}
    by_score: dict[int, set[str]] = {}
    for entry in summary["entries"]:
        by_score.setdefault(entry["score"], set()).add(entry["call"])
    return _RunData(summary, run.rules, entries, groups, by_score)


@cached(
    TTLCache(2 * MAX_CACHED_RUNS, CACHE_SECONDS),
    key=lambda results: (results.key, current_language()),
    condition=Condition(),
)
def _load_decisions(results: Results) -> list[Decision]:
    return decisions(results.release)


def forget_results() -> None:
    """Empty this process's cache."""
    _load_run.cache_clear()
    _load_decisions.cache_clear()
