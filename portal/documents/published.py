"""A release, as every paper reads it."""

from collections.abc import Iterable
from datetime import datetime
from functools import cached_property

from django.conf import settings
from django.urls import reverse

from contests import registry
from judging.output.summary import AwardSummary, EntrySummary, GroupSummary, Summary
from judging.reference.countries import country_name_ru
from judging.rules import Rules
from portal.common.language import current_language
from portal.documents.text import listed, lowered
from portal.models import Entry, PanelMember, Release
from portal.words.results import award_text, reason_text, subject_name

SIGNING_ROLES = (PanelMember.Role.CHIEF, PanelMember.Role.SECRETARY)


class Published:
    """Loads each part when it is first read, in one query."""

    def __init__(self, release: Release) -> None:
        self.release, self.contest = release, release.contest

    @cached_property
    def rules(self) -> Rules:
        """With the settings that were judged, whatever the contest's are by now."""
        return registry.by_name(self.contest.rules_name)(self.release.run.settings)

    @cached_property
    def summary(self) -> Summary:
        summary: Summary = self.release.run.summary
        return summary

    @cached_property
    def entries(self) -> dict[str, Entry]:
        rows = Entry.objects.filter(run=self.release.run_id).defer("packed_report")
        return {entry.call: entry for entry in sorted(rows, key=lambda entry: entry.call)}

    @cached_property
    def panel(self) -> list[PanelMember]:
        members = [member for member in self.contest.panel.all() if member.is_in_protocol]
        return sorted(members, key=lambda member: PanelMember.Role.values.index(member.role))

    @cached_property
    def replaced_by(self) -> int | None:
        """The number of the current release, unless that is this one."""
        later = self.contest.releases.filter(number__gt=self.release.number)
        return later.order_by("number").values_list("number", flat=True).last()

    @property
    def title(self) -> str:
        language = current_language()
        own = self.contest.title_ru if language == "ru" else self.contest.title_en
        return own or self.rules.title.in_language(language)

    @property
    def made_at(self) -> datetime:
        return self.release.published_at

    def letterhead(self) -> tuple[object, ...]:
        """Which release this is, and all that may stand around its results and change after it."""
        contest = self.contest
        return (
            (settings.SITE_URL, contest.slug, self.release.number, self.made_at, self.replaced_by),
            (contest.title_ru, contest.title_en, contest.is_demo, contest.organiser, contest.place),
            (contest.event_number, contest.approver_post, contest.approver_name),
            [
                (member.name, member.role, member.post, member.category, member.region)
                for member in self.panel
            ],
        )

    def file_name(self, paper: str, extension: str) -> str:
        stage = "final" if self.release.is_final else "preliminary"
        return f"{self.contest.slug}-{paper}-{self.release.number}-{stage}.{extension}"

    def link(self, name: str, *arguments: str) -> str:
        return f"{settings.SITE_URL}{reverse(name, args=[self.contest.slug, *arguments])}"

    def signatures(self) -> list[list[str]]:
        """Posts and names. A post that nobody holds keeps its line, to be filled in by hand."""
        return [
            [str(role.label), next((member.name for member in self.panel if member.role == role), "")]
            for role in SIGNING_ROLES
        ]

    def group_of(self, entry: EntrySummary) -> GroupSummary | None:
        for group in self.summary["groups"]:
            if group["standing"] == entry["standing"] and group["category"] in (None, entry["category"]):
                return group
        return None

    def region(self, entry: EntrySummary) -> str:
        """The subject, or for a station without one the country."""
        if entry["subject"]:
            return subject_name(entry["subject"])
        country = self.rules.countries.dxcc(entry["call"]) or ""
        return country_name_ru(country) if current_language() == "ru" else country

    def awards(self, awards: Iterable[AwardSummary]) -> str:
        """For a row of a table, which shows the entry's own place already."""
        shown = [award if award["among"] else award | {"place": None} for award in awards]
        texts = [award_text(award, self.summary["champion"]) for award in shown]
        return listed(*texts[:1], *map(lowered, texts[1:]))

    def reasons(self, entry: EntrySummary) -> str:
        """Why it is not scored. A reason that is a ruling is followed by the judge's own words."""
        texts = []
        for reason in entry["reasons"]:
            texts.append(reason_text(reason))
            if reason["code"] == "ruling":
                texts.append(self._grounds[reason["params"]["ruling"]])
        return " ".join(texts)

    @cached_property
    def _grounds(self) -> dict[object, str]:
        return dict(self.release.rulings().values_list("pk", "reason"))


def name_of(person: dict[str, str]) -> str:
    """One of an entry's operators or coaches. Some logs give only a callsign."""
    return person["name"] or person["call"]
