"""Change a contest's regulation, and keep each change as a version."""

import hashlib
import re
from copy import copy

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext as _

from contests import registry
from judging.rules import Rules
from judging.rules.definition import definition_of, dump, load, rules_of
from judging.rules.parsing import SHAPES
from portal.common.language import use_language
from portal.common.toml_comments import with_comments_of
from portal.jobs.queue import enqueue
from portal.models import Contest, RegulationChange
from portal.words.results import pick
from portal.words.rules import describe_rules
from portal.workflow import NotAllowed
from portal.workflow.audit import record
from portal.workflow.intake.guest_claims import refresh_guest_claims
from portal.workflow.intake.versions import refresh_claims


def definition_in_force(contest: Contest) -> str:
    """With the contest's settings written in. Blank where only a Python module can say it."""
    if contest.rules.python_parts:
        return ""
    if contest.definition and not contest.settings:
        return contest.definition
    return with_comments_of(contest.definition, definition_of(contest.rules))


def version_mark(contest: Contest) -> str:
    """Changes with the regulation. A form carries it, so that it cannot undo a change that its judge has not seen."""
    stored = f"{contest.rules_name}\n{sorted(contest.settings.items())}\n{contest.definition}"
    return hashlib.sha256(stored.encode()).hexdigest()


def require_unchanged(contest: Contest, seen: str | None) -> None:
    if seen is not None and seen != version_mark(contest):
        raise NotAllowed(
            _(
                "Somebody changed the regulation while this page was open. Nothing is saved yet: look it over again."
            )
        )


@transaction.atomic
def change_regulation(
    contest: Contest, definition: str, by: User | None = None, *, note: str = "", seen: str | None = None
) -> Contest:
    """The contest has its own definition from now on. `seen` is a `version_mark`.

    Raises BadDefinition and NotAllowed.
    """
    contest = contest.lock()
    before = copy(contest)
    require_unchanged(contest, seen)
    regulation = load(definition)
    if definition == definition_in_force(contest):
        return contest
    # Results and bundles name their regulation, and this is no longer the one that ships under that name.
    if regulation.name in (*registry.names(), *registry.TEMPLATES) and re.fullmatch(
        SHAPES["slug"], contest.slug.lower()
    ):
        definition = with_comments_of(definition, dump(regulation._replace(name=contest.slug.lower())))
    contest.definition, contest.settings = definition, {}
    contest.save()
    change = keep_version(before, contest, by, note)
    record(contest, by, "regulation_changed", version=change.number, reason=note)
    return contest


def keep_version(before: Contest, after: Contest, by: User | None, note: str = "") -> RegulationChange:
    """Call it with the contest locked, once the change is saved."""
    wording = {}
    for language, _name in settings.LANGUAGES:
        with use_language(language):
            wording[language] = changed_paragraphs(before.rules, after.rules)
    enqueue(refresh_claims)
    enqueue(refresh_guest_claims)
    return after.regulation_changes.create(
        number=(after.regulation_changes.aggregate(last=Max("number"))["last"] or 1) + 1,
        by=by,
        before=definition_in_force(before),
        after=definition_in_force(after),
        wording=wording,
        note=note,
        is_public=has_started(before, after.rules),
    )


def has_started(contest: Contest, new: Rules) -> bool:
    """A template's own date may be long past. Moving away from it, before any log, is only setting up."""
    now = timezone.now()
    return now >= new.start or (now >= contest.rules.start and contest.log_source.submissions.exists())


def changed_paragraphs(before: Rules, after: Rules) -> dict[str, list[str]]:
    old, new = paragraphs_of(before), paragraphs_of(after)
    return {
        "removed": [paragraph for paragraph in old if paragraph not in new],
        "added": [paragraph for paragraph in new if paragraph not in old],
    }


def paragraphs_of(rules: Rules) -> list[str]:
    """A module's own settings are left out, so that its prose compares with its definition's."""
    rules = rules if rules.python_parts else rules_of(rules.regulation)
    return [pick(rules.title), *describe_rules(rules)]
