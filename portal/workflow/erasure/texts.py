"""Erasure in what people wrote, and in what was made of it.

What concerns the forgotten callsign goes whole, since it may say anything. From the rest only mentions go.
"""

import re
from hashlib import sha256

from django.db.models import Model

from judging.bundle.erase import erased_bundle
from judging.bundle.logs import locator_length
from judging.erasure.mentions import ERASED
from portal.models import (
    Announcement,
    AuditEvent,
    Contest,
    DiplomaPack,
    Dismissal,
    Erasure,
    Preview,
    Protest,
    RegulationChange,
    Release,
    ReleaseBundle,
    Ruling,
)
from portal.workflow.erasure.plan import Plan
from portal.workflow.erasure.tables import unfrozen

# By model, the fields of free text that are published, and those that are not.
FREE_TEXT: dict[type[Model], tuple[tuple[str, ...], tuple[str, ...]]] = {
    Protest: (("answer",), ("text",)),
    Ruling: (("reason", "revoke_reason"), ()),
    Dismissal: ((), ("reason",)),
    Release: (("note", "early_reason"), ()),
    RegulationChange: (("note",), ()),
    Announcement: (("text",), ()),
    Erasure: ((), ("refusal",)),
}
# The keys of an audit record's details that hold free text.
AUDITED_TEXT = ("reason", "note", "answer", "text", "subject")


def erase_texts(plan: Plan) -> None:
    """Within the transaction."""
    contests = {*plan.contests, *_former_guests(plan)}
    for model, (public, private) in FREE_TEXT.items():
        for row in unfrozen(model, contest__in=contests):
            is_theirs = _is_theirs(plan, getattr(row, "call", "") or getattr(row, "key", ""))
            values = {
                name: _erased(plan, getattr(row, name), is_theirs, name in public)
                for name in (*public, *private)
            }
            plan.change(row, **values)
    for event in unfrozen(AuditEvent, contest__in=contests).iterator():
        is_theirs = _is_theirs(plan, str(event.details.get("call", "")))
        texts = {key: text for key in AUDITED_TEXT if isinstance(text := event.details.get(key), str)}
        erased = {key: _erased(plan, text, is_theirs, is_public=False) for key, text in texts.items()}
        plan.change(event, details=event.details | erased)
    plan.steps += [
        Preview.objects.filter(contest__in=plan.contests).delete,
        # A worker packs the diplomas again.
        DiplomaPack.objects.filter(release__contest__in=plan.contests).delete,
    ]


def _former_guests(plan: Plan) -> list[Contest]:
    """A contest that once shared these logs keeps its rulings on them. What it has published since is its own."""
    ruled = Ruling.objects.filter(version__submission__contest=plan.source).values("contest")
    return list(Contest.objects.filter(pk__in=ruled, releases=None)) if plan.forgotten else []


def erase_bundles(plan: Plan) -> None:
    """A bundle is changed, not made again: today's readers may read its logs otherwise than those that judged."""
    for bundle in ReleaseBundle.objects.filter(release__contest__in=plan.contests).iterator(chunk_size=1):
        data = erased_bundle(
            bytes(bundle.data),
            lambda call, text: _erased(plan, text, _is_theirs(plan, call), is_public=True),
            coarse=plan.calls if locator_length(bundle.release.run.rules) < 6 else (),
        )
        plan.change(bundle, data=data, sha256=sha256(data).hexdigest())


def _is_theirs(plan: Plan, call_or_key: str) -> bool:
    words = re.findall(r"[A-Z0-9/-]+", call_or_key)
    return plan.forgotten is not None and any(word in plan.calls or plan.has_call(word) for word in words)


def _erased(plan: Plan, text: str, is_theirs: bool, is_public: bool) -> str:
    if text and (is_theirs or (plan.forgotten is None and not is_public)):
        return ERASED
    return plan.mentions.removed_from(text)
