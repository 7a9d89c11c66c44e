"""The one reader of a run's results, for pages and documents alike."""

from collections.abc import Hashable
from datetime import datetime
from functools import cached_property
from threading import Condition
from typing import NamedTuple

from cachetools import LRUCache, TTLCache, cached
from django.conf import settings
from django.db.models import F
from django.urls import reverse
from django.utils import timezone

from judging.output.summary import EntrySummary, GroupSummary, Summary
from judging.reference.countries import country_name_ru
from judging.rules import Rules
from portal.common.language import current_language
from portal.models import Contest, Entry, Release, Run
from portal.queries.decisions import Decision, decisions
from portal.words.results import reason_text, subject_name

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


class _RunData(NamedTuple):
    summary: Summary
    rules: Rules
    entries: dict[str, EntryResult]
    groups: dict[str, GroupSummary]


class Results:
    """A release with the results of its run. Make one for each request: it loads a part when that is first read.

    What it gives is shared between requests, so never change it.
    """

    def __init__(self, release: Release, releases: list[Release] | None = None) -> None:
        """`releases` saves a query where the caller has them from `releases_of`."""
        self.release, self.contest = release, release.contest
        self._releases = releases

    @cached_property
    def releases(self) -> list[Release]:
        """All of the contest's, oldest first."""
        return releases_of(self.contest.slug) if self._releases is None else self._releases

    @property
    def is_current(self) -> bool:
        return self.release.number == self.releases[-1].number

    @property
    def replaced_by(self) -> int | None:
        """The number of the current release, unless that is this one."""
        return None if self.is_current else self.releases[-1].number

    @property
    def protests_are_open(self) -> bool:
        return self.is_current and self.release.takes_protests_at(timezone.now())

    @property
    def made_at(self) -> datetime:
        return self.release.published_at

    @cached_property
    def key(self) -> Hashable:
        """Differs for another release, and after any change to the contest's own row, such as an erasure.

        It holds times, since ids alone come again in another database or after a restore.
        """
        release = self.release
        requested_at = vars(release).get("run_requested_at") or release.run.requested_at
        contest = [getattr(self.contest, field.attname) for field in Contest._meta.concrete_fields]
        return release.run_id, requested_at, release.number, release.published_at, repr(contest)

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
        return _load_decisions(self)

    @property
    def title(self) -> str:
        language = current_language()
        own = self.contest.title_ru if language == "ru" else self.contest.title_en
        return own or self.rules.title.in_language(language)

    @cached_property
    def has_multipliers(self) -> bool:
        return any(entry["multiplier"] > 1 for entry in self.summary["entries"])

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
        """Why it is not scored. A reason that is a ruling is followed by the judge's own words."""
        texts = []
        for reason in entry["reasons"]:
            texts.append(reason_text(reason))
            if reason["code"] == "ruling":
                texts.append(self._ruling_reasons[reason["params"]["ruling"]])
        return texts

    @cached_property
    def _ruling_reasons(self) -> dict[object, str]:
        return dict(self.release.rulings().values_list("pk", "reason"))

    @property
    def query(self) -> str:
        """What a link needs to stay within this release."""
        return "" if self.is_current else f"?release={self.release.number}"

    def path(self, page: str, *arguments: str) -> str:
        """Of one of the contest's public pages or files, by its URL name."""
        return reverse(page, args=[self.contest.slug, *arguments])

    def url(self, page: str, *arguments: str) -> str:
        """That page or file of this very release."""
        return self.path(page, *arguments) + self.query

    def absolute_url(self, page: str, *arguments: str) -> str:
        """For print, so it leads to whichever release is current by then."""
        return settings.SITE_URL + self.path(page, *arguments)


def releases_of(slug: str) -> list[Release]:
    """Oldest first, in one light query: runs and lists of changes are loaded when they are read."""
    releases = Release.objects.filter(contest__slug=slug).select_related("contest").defer("changes")
    return list(releases.annotate(run_requested_at=F("run__requested_at")).order_by("number"))


@cached(LRUCache(MAX_CACHED_RUNS), key=lambda results: results.key, condition=Condition())
def _load_run(results: Results) -> _RunData:
    run = Run.objects.defer("findings").get(pk=results.release.run_id)
    summary: Summary = run.summary
    stored = Entry.objects.filter(run=run).values_list("call", "claimed_score", "operators", "coaches")
    people = {call: rest for call, *rest in stored}
    entries = {
        entry["call"]: EntryResult(entry["call"], entry, *people[entry["call"]])
        for entry in summary["entries"]
    }
    groups = {call: group for group in summary["groups"] for call in group["calls"]}
    return _RunData(summary, run.rules, entries, groups)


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
