"""Repeat a contest: the same regulation, panel, particulars and look, on new dates."""

import re
from datetime import datetime
from itertools import count

from django.contrib.auth.models import User
from django.db import transaction

from judging.core.text import Text
from judging.rules import Rules
from judging.rules.definition import dump
from judging.rules.settings import Moment
from portal.common.toml_comments import with_comments_of
from portal.models import Contest, PanelMember
from portal.workflow.audit import record
from portal.workflow.branding import copy_branding
from portal.workflow.contests import apply_settings, save_contest

# Another edition has other logs, and a mailbox of its own or none.
NOT_COPIED = ("id", "slug", "settings", "start", "is_demo", "logs_from", "logs_asked_from", "erased_at")


def settings_moved_to(contest: Contest, start: str) -> dict[str, str]:
    """A deadline keeps its time of day and its number of days after the start. Raises BadSetting."""
    new_start = Rules.start.parse(start.strip())
    days = new_start.date() - contest.rules.start.date()
    moved = dict(contest.settings)
    for name, setting in contest.rules.settings().items():
        if isinstance(setting, Moment) and name in moved:
            moved[name] = setting.format(setting.parse(moved[name]) + days)
    return moved | {"start": Rules.start.format(new_start)}


def repeated(contest: Contest, start: str) -> Contest:
    """The next edition, unsaved and without an address. Raises BadSetting."""
    kept = {
        field.attname: getattr(contest, field.attname)
        for field in Contest._meta.concrete_fields
        if field.name not in NOT_COPIED
    }
    copy = Contest(**kept)
    apply_settings(copy, settings_moved_to(contest, start))
    copy.start, regulation = copy.rules.start, copy.rules.regulation
    title = Text(*(with_year(text, contest.start, copy.start) for text in regulation.title))
    if copy.definition and title != regulation.title:
        copy.definition = with_comments_of(copy.definition, dump(regulation._replace(title=title)))
    copy.title_ru = with_year(copy.title_ru, contest.start, copy.start)
    copy.title_en = with_year(copy.title_en, contest.start, copy.start)
    return copy


@transaction.atomic
def repeat_contest(contest: Contest, slug: str, start: str, by: User | None = None) -> Contest:
    """Whoever repeats it can lead the new one. Raises BadSetting and NotAllowed."""
    contest = contest.lock()
    copy = repeated(contest, start)
    copy.slug = slug
    save_contest(copy)
    for rows in (contest.panel.all(), contest.rank_norms.all()):
        for row in rows:
            row.pk, row.contest = None, copy
            row.save(force_insert=True)
    copy_branding(contest, copy)
    if by and not copy.is_led_by(by):
        name = by.get_full_name() or by.username
        chief = {"role": PanelMember.Role.CHIEF}
        copy.panel.update_or_create(user=by, defaults=chief, create_defaults={"name": name, **chief})
    record(copy, by, "contest_repeated", slug=slug, source=contest.slug)
    return copy


def with_year(text: str, old: datetime, new: datetime) -> str:
    return re.sub(rf"(?<![0-9]){old.year}(?![0-9])", str(new.year), text)


def free_slug(name: str, year: int) -> str:
    """An address that no contest has yet, from a regulation's name or last year's address."""
    stem = f"{re.sub(r'-?(19|20)[0-9]{2}(-[0-9]+)?$', '', name)[:40] or 'contest'}-{year}"
    names = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    return next(slug for slug in names if not Contest.objects.filter(slug=slug).exists())
