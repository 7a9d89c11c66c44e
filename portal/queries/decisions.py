"""What the judges decided up to a release, as text that may be published."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal

from django.contrib.auth.models import User
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from portal.models import PanelMember, Protest, Release, Ruling
from portal.words.dates import day_text
from portal.words.rulings import ruling_text


@dataclass(frozen=True)
class Decision:
    kind: Literal["ruling", "revocation", "protest"]
    # The entry's call in the release.
    call: str
    # Set on a ruling; a check report's lines name their rulings by it.
    ruling_id: int | None
    what: str
    reason: str
    # As on the panel; "" for a judge who has no name there, since a login is not for publishing.
    author: str
    date: datetime

    def __str__(self) -> str:
        signature = ", ".join(filter(None, [self.author, day_text(self.date)]))
        return f"{self.what.rstrip('.')}. {self.reason} ({signature})"


def decisions(release: Release, call: str | None = None) -> list[Decision]:
    """Oldest first, in the current language; with `call`, only those on that entry."""
    clerk = _Clerk(release)
    found = [*clerk.rulings(), *clerk.revocations(), *clerk.protests()]
    return sorted((d for d in found if call in (None, d.call)), key=lambda decision: decision.date)


def panel_names(contest_id: int) -> dict[int | None, str]:
    """By user's id."""
    members = PanelMember.objects.filter(contest=contest_id, user__isnull=False).select_related("user")
    return {member.user_id: member.public_name for member in members}


class _Clerk:
    def __init__(self, release: Release) -> None:
        self.release = release
        self.calls = {entry["filed_as"]: entry["call"] for entry in release.run.summary["entries"]}
        self.names = panel_names(release.contest_id)

    def name(self, judge: User | None) -> str:
        return (self.names.get(judge.pk) or judge.get_full_name()) if judge else ""

    def rulings(self) -> Iterator[Decision]:
        for ruling in self.release.rulings().select_related("author"):
            gone = _lines_gone(ruling, self.release.run.idle_rulings)
            if gone is None or ruling.call not in self.calls:
                continue
            what = ruling_text(ruling.as_input())
            if gone:
                note = ngettext(
                    "%(count)d of these contacts is no longer in the log",
                    "%(count)d of these contacts are no longer in the log",
                    gone,
                )
                what = f"{what.rstrip('.')} ({note % {'count': gone}})"
            call, author = self.calls[ruling.call], self.name(ruling.author)
            yield Decision("ruling", call, ruling.pk, what, ruling.reason, author, ruling.made_at)

    def revocations(self) -> Iterator[Decision]:
        """A ruling that an earlier release showed must not just vanish."""
        release = self.release
        earlier = Release.objects.filter(contest=release.contest_id, number__lt=release.number)
        runs = list(earlier.values_list("run__ruling_ids", "run__idle_rulings"))
        dropped = {pk for ids, _idle in runs for pk in ids} - set(release.run.ruling_ids)
        for ruling in Ruling.objects.filter(pk__in=dropped).select_related("revoked_by"):
            was_shown = any(ruling.pk in ids and _lines_gone(ruling, idle) is not None for ids, idle in runs)
            if was_shown and ruling.revoked_at:
                what = _("Ruling revoked: %(ruling)s") % {"ruling": ruling_text(ruling.as_input())}
                call, author = self.calls.get(ruling.call, ruling.call), self.name(ruling.revoked_by)
                yield Decision(
                    "revocation", call, None, what, ruling.revoke_reason, author, ruling.revoked_at
                )

    def protests(self) -> Iterator[Decision]:
        for protest in (
            self.release.decided_protests().select_related("answered_by").prefetch_related("rulings")
        ):
            assert protest.answered_at
            call, author = self.calls.get(protest.call, protest.call), self.name(protest.answered_by)
            yield Decision(
                "protest", call, None, _outcome(protest), protest.answer, author, protest.answered_at
            )


def _lines_gone(ruling: Ruling, idle_rulings: dict[str, dict[str, Any]]) -> int | None:
    """How many of its lines a run did not find; None if the run applied nothing of it."""
    idle = idle_rulings.get(str(ruling.pk))
    if idle is None:
        return 0
    gone: int = idle["params"]["count"] if idle["code"] == "line_gone" else len(ruling.lines)
    return gone if gone < len(ruling.lines) else None


def _outcome(protest: Protest) -> str:
    count, is_upheld = len(protest.lines), protest.state == Protest.State.UPHELD
    if not count:
        return _("Protest upheld") if is_upheld else _("Protest dismissed")
    credited = {
        key for ruling in protest.rulings.all() if ruling.call == protest.call for key in ruling.lines
    }
    if is_upheld and credited and not credited >= set(protest.lines):
        text = ngettext(
            "Protest on %(count)d contact upheld in part",
            "Protest on %(count)d contacts upheld in part",
            count,
        )
    elif is_upheld:
        text = ngettext("Protest on %(count)d contact upheld", "Protest on %(count)d contacts upheld", count)
    else:
        text = ngettext(
            "Protest on %(count)d contact dismissed", "Protest on %(count)d contacts dismissed", count
        )
    return text % {"count": count}
