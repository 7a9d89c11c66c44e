"""Create a contest, change its settings, remove one made by mistake."""

import hashlib
from collections.abc import Mapping
from copy import copy

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.db.models import ProtectedError
from django.utils.translation import gettext as _

from contests import registry
from judging.rules.definition import refuse_new_faults, valid_rules
from judging.rules.settings import Document
from portal.models import Contest, PanelMember
from portal.workflow import NotAllowed
from portal.workflow.audit import record
from portal.workflow.regulations import definition_in_force, keep_version, require_unchanged

DATES = ("start", "deadline", "closes")


@transaction.atomic
def create_contest(
    rules_name: str,
    slug: str,
    settings: Mapping[str, str] | None = None,
    *,
    by: User | None = None,
    definition: str = "",
    **fields: object,
) -> Contest:
    """`fields` are the model's: titles, report visibility, the protocol's particulars.

    A template's text is copied, so that an upgrade changes no contest. Whoever creates the contest is its
    chief judge. Raises UnknownRules, BadSetting and NotAllowed.
    """
    if not definition and registry.is_template(rules_name):
        definition = registry.template_text(rules_name)
    contest = Contest(rules_name=rules_name, slug=slug, definition=definition, **fields)
    apply_settings(contest, settings or {})
    save_contest(contest)
    if by:
        contest.panel.create(user=by, name=by.get_full_name() or by.username, role=PanelMember.Role.CHIEF)
    record(contest, by, "contest_created", rules=rules_name, slug=slug)
    return contest


@transaction.atomic
def change_settings(
    contest: Contest, settings: Mapping[str, str], by: User | None = None, *, seen: str | None = None
) -> Contest:
    """Replace all settings; what is absent follows the regulation. `seen` is a `version_mark`.

    Raises BadSetting and NotAllowed.
    """
    contest = contest.lock()
    require_unchanged(contest, seen)
    before = copy(contest)
    apply_settings(contest, settings)
    contest.save()
    if changes := _differences(_recorded_values(before), _recorded_values(contest)):
        record(
            contest, by, "settings_changed", changes=changes, version=keep_version(before, contest, by).number
        )
    return contest


def apply_settings(contest: Contest, settings: Mapping[str, str]) -> None:
    """A module's are kept, each in its one spelling; a definition's are written into it. Raises BadSetting."""
    if earlier := contest.definition:
        valid_rules(earlier)
    contest.settings = dict(settings)
    contest.forget_rules()
    values = contest.rules.values()
    contest.settings = {name: values[name] for name, text in settings.items() if text.strip()}
    if contest.definition:
        contest.definition, contest.settings = definition_in_force(contest), {}
        refuse_new_faults(contest.definition, earlier)
        contest.forget_rules()


@transaction.atomic
def change_particulars(contest: Contest, by: User | None = None, **fields: object) -> Contest:
    """Change the model's own fields. Raises NotAllowed."""
    contest = contest.lock()
    changes = _differences({name: getattr(contest, name) for name in fields}, fields)
    if "slug" in changes and has_logs(contest):
        raise NotAllowed(_("The contest has logs, so its address no longer changes."))
    for name, value in fields.items():
        setattr(contest, name, value)
    save_contest(contest)
    if changes:
        record(contest, by, "particulars_changed", changes=changes)
    return contest


@transaction.atomic
def delete_contest(contest: Contest, by: User | None = None) -> None:
    """Only one that nothing has been sent to. Its audit trail stays. Raises NotAllowed."""
    contest = contest.lock()
    record(contest, by, "contest_deleted", slug=contest.slug)
    try:
        contest.delete()
    except ProtectedError:
        raise NotAllowed(_("A contest that has received logs or mail cannot be deleted.")) from None


def has_logs(contest: Contest) -> bool:
    return contest.uploads.exists() or contest.submissions.exists()


def _recorded_values(contest: Contest) -> dict[str, str]:
    """A whole reference file is too long for the audit trail, so its digest stands for it."""
    values = contest.rules.values()
    for name, setting in contest.rules.settings().items():
        if isinstance(setting, Document) and values[name]:
            values[name] = f"SHA-256 {hashlib.sha256(values[name].encode()).hexdigest()[:12]}"
    return values


def _differences(before: Mapping[str, object], after: Mapping[str, object]) -> dict[str, list[object]]:
    return {name: [before[name], value] for name, value in after.items() if before[name] != value}


def save_contest(contest: Contest) -> None:
    """Raises NotAllowed for a bad or taken address."""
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
