"""Create a contest, change its settings, remove one made by mistake."""

from collections.abc import Mapping

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from contests import registry
from portal.models import Contest, PanelMember
from portal.workflow import NotAllowed
from portal.workflow.audit import record


@transaction.atomic
def create_contest(
    rules_name: str,
    slug: str,
    settings: Mapping[str, str] | None = None,
    *,
    by: User | None = None,
    **fields: object,
) -> Contest:
    """`fields` are the model's: titles, report visibility, the protocol's particulars.

    Whoever creates it is its chief judge. Raises UnknownRules, BadSetting and NotAllowed.
    """
    contest = Contest(rules_name=rules_name, slug=slug, settings=_tidy(rules_name, settings or {}), **fields)
    _save(contest)
    if by:
        contest.panel.create(user=by, name=by.get_full_name() or by.username, role=PanelMember.Role.CHIEF)
    record(contest, by, "contest_created", rules=rules_name, slug=slug)
    return contest


def _tidy(rules_name: str, settings: Mapping[str, str]) -> dict[str, str]:
    """The settings that were given, each in its one spelling."""
    values = registry.by_name(rules_name)(settings).values()
    return {name: values[name] for name, text in settings.items() if text.strip()}


def _save(contest: Contest) -> None:
    try:
        Contest._meta.get_field("slug").clean(contest.slug, contest)
    except ValidationError:
        raise NotAllowed(
            _("The name in the address takes up to 50 Latin letters, digits, hyphens and underscores.")
        ) from None
    try:
        with transaction.atomic():
            contest.save()
    except IntegrityError:
        raise NotAllowed(_("There is already a contest named %(slug)s.") % {"slug": contest.slug}) from None
