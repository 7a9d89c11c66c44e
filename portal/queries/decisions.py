"""What the judges decided up to a release, as text that may be published."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from operator import attrgetter
from typing import Any, Literal

from django.contrib.auth.models import User
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from portal.models import PanelMember, Protest, Release, Ruling
from portal.models.rulings import absent_station
from portal.words.dates import day_text
from portal.words.decisions import decision_text, exception_text


@dataclass(frozen=True)
class Decision:
    kind: Literal["ruling", "revocation", "protest"]
    # The entries' calls in the release.
    calls: tuple[str, ...]
    what: str
    reason: str
    # As on the panel; "" for a judge who has no name there, since a login is not for publishing.
    author: str
    date: datetime
    # None on a protest.
    number: int | None = None

    @property
    def call(self) -> str:
        return ", ".join(self.calls)

    def __str__(self) -> str:
        signature = ", ".join(filter(None, [self.author, day_text(self.date)]))
        return f"{self.what.rstrip('.')}. {self.reason} ({signature})"


def decisions(release: Release, call: str | None = None) -> list[Decision]:
    """Oldest first, in the current language, with a row for each entry concerned; with `call`, only its rows."""
    return [each for each in _Reader(release).decisions(whole=False) if call in (None, each.call)]


def whole_decisions(release: Release) -> list[Decision]:
    """The same, with one row for a decision however many entries it concerns."""
    return _Reader(release).decisions(whole=True)


def panel_names(contest_id: int) -> dict[int | None, str]:
    """By user's id."""
    members = PanelMember.objects.filter(contest=contest_id, user__isnull=False).select_related("user")
    return {member.user_id: member.public_name for member in members}


class _Reader:
    def __init__(self, release: Release) -> None:
        self.release, self.idle = release, release.run.idle_rulings
        self.calls = {entry["filed_as"]: entry["call"] for entry in release.run.summary["entries"]}
        self.names = panel_names(release.contest_id)

    def decisions(self, *, whole: bool) -> list[Decision]:
        rows = [self._made(rulings) for rulings in _grouped(self._applied(), whole)]
        rows += [self._revoked(rulings) for rulings in _grouped(self._dropped(), whole)]
        rows.sort(key=attrgetter("date"))
        if self.release.numbers_rows:
            rows = [replace(row, number=number) for number, row in enumerate(rows, 1)]
        return sorted([*rows, *self._protests()], key=attrgetter("date"))

    def _name(self, judge: User | None) -> str:
        return (self.names.get(judge.pk) or judge.get_full_name()) if judge else ""

    def _calls(self, rulings: Sequence[Ruling]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.calls.get(ruling.call, ruling.call) for ruling in rulings))

    def _applied(self) -> Iterator[Ruling]:
        for ruling in self.release.rulings().select_related("author"):
            if ruling.call in self.calls and _lines_gone(ruling, self.idle) is not None:
                yield ruling

    def _dropped(self) -> Iterator[Ruling]:
        """A ruling that an earlier release showed must not just vanish."""
        release = self.release
        earlier = Release.objects.filter(contest=release.contest_id, number__lt=release.number)
        runs = list(earlier.values_list("run__ruling_ids", "run__idle_rulings"))
        dropped = {pk for ids, _idle in runs for pk in ids} - set(release.run.ruling_ids)
        for ruling in (
            Ruling.objects.filter(pk__in=dropped).exclude(revoked_at=None).select_related("revoked_by")
        ):
            if any(ruling.pk in ids and _lines_gone(ruling, idle) is not None for ids, idle in runs):
                yield ruling

    def _made(self, rulings: Sequence[Ruling]) -> Decision:
        first = rulings[0]
        what = decision_text([ruling.as_input() for ruling in rulings], absent_station(first.finding))
        if gone := sum(_lines_gone(ruling, self.idle) or 0 for ruling in rulings):
            note = ngettext(
                "%(count)d of these contacts is no longer in the log",
                "%(count)d of these contacts are no longer in the log",
                gone,
            )
            what = f"{what.rstrip('.')} ({note % {'count': gone}})"
        if first.is_exception:
            what = f"{what.rstrip('.')}. {exception_text(first.clause)}"
        calls, author = self._calls(rulings), self._name(first.author)
        return Decision("ruling", calls, what, first.reason, author, first.made_at, first.number)

    def _revoked(self, rulings: Sequence[Ruling]) -> Decision:
        first = rulings[0]
        assert first.revoked_at
        what = _("Ruling revoked: %(ruling)s") % {
            "ruling": decision_text([each.as_input() for each in rulings], absent_station(first.finding))
        }
        calls, author = self._calls(rulings), self._name(first.revoked_by)
        return Decision(
            "revocation", calls, what, first.revoke_reason, author, first.revoked_at, first.number
        )

    def _protests(self) -> Iterator[Decision]:
        for protest in (
            self.release.decided_protests().select_related("answered_by").prefetch_related("rulings")
        ):
            assert protest.answered_at
            call, author = self.calls.get(protest.call, protest.call), self._name(protest.answered_by)
            yield Decision("protest", (call,), _outcome(protest), protest.answer, author, protest.answered_at)


def _grouped(rulings: Iterable[Ruling], whole: bool) -> Iterable[list[Ruling]]:
    groups: dict[tuple[int, str], list[Ruling]] = {}
    for ruling in rulings:
        groups.setdefault((ruling.number, "" if whole else ruling.call), []).append(ruling)
    return groups.values()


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
