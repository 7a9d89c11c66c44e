"""Work out what a draft of the regulation would do to the results. It stores no run and publishes nothing."""

import hashlib
import logging
from dataclasses import asdict
from typing import Any

from django.db.models import Sum

from judging.core.memory import collector_paused
from judging.core.results import Judgement
from judging.judge import judge
from judging.output.changes import changes
from judging.output.fit import count_faults
from judging.output.summary import summarise
from judging.rules import Rules
from judging.rules.definition import rules_from
from portal.jobs.queue import enqueue
from portal.models import Contest, RegulationDraft
from portal.workflow.regulations import version_mark
from portal.workflow.runs import (
    current_versions,
    is_stale,
    latest_result,
    read_logs,
    ruling_ids_in_force,
    rulings_in_force,
)

logger = logging.getLogger(__name__)

# About a second's work. A larger contest goes to a worker.
MAX_QSOS_WHILE_WAITING = 20_000

# The "mark" of what it was made from, and then "failed", "is_pending", or what `_compare` gives.
Preview = dict[str, Any]


def preview_of(contest: Contest, draft_id: int, definition: str) -> Preview | None:
    """None without logs. Ask again while it is pending."""
    qsos = current_versions(contest).aggregate(qsos=Sum("qsos"))["qsos"]
    if qsos is None:
        return None
    mark, drafts = _mark(contest, definition), RegulationDraft.objects.filter(pk=draft_id)
    stored: Preview = drafts.values_list("preview", flat=True).first() or {}
    if stored.get("mark") == mark and not stored.get("is_pending"):
        return stored
    pending = {"mark": mark, "is_pending": True, "definition": definition}
    drafts.update(preview=pending)
    if qsos <= MAX_QSOS_WHILE_WAITING:
        return make_preview(draft_id)
    enqueue(make_preview, draft_id)
    return pending


def make_preview(draft_id: int) -> Preview | None:
    """The job."""
    draft = RegulationDraft.objects.select_related("contest").filter(pk=draft_id).first()
    if draft is None or not (draft.preview and draft.preview.get("is_pending")):
        return None
    mark = draft.preview["mark"]
    try:
        with collector_paused():
            preview = _compare(draft.contest, rules_from(draft.preview["definition"]))
    except Exception:
        # The judge must still be able to save a regulation that mends whatever failed.
        logger.exception("The preview of draft %s failed", draft_id)
        preview = {"failed": True}
    preview["mark"] = mark
    RegulationDraft.objects.filter(pk=draft_id, preview__mark=mark).update(preview=preview)
    return preview


def _compare(contest: Contest, rules: Rules) -> Preview:
    if (run := latest_result(contest)) and not is_stale(run):
        before, idle = run.summary, len(run.idle_rulings)
    else:
        judgement = _judge(contest, contest.rules)
        before, idle = summarise(judgement, contest.rules), len(judgement.idle_rulings)
    judgement = _judge(contest, rules)
    after = summarise(judgement, rules)
    return {
        "changes": [asdict(change) for change in changes(before, after, with_awards=True)],
        "entries": [{"reasons": entry["reasons"]} for entry in after["entries"]],
        "faults": count_faults(judgement.entries),
        "idle_rulings": max(len(judgement.idle_rulings) - idle, 0),
    }


def _judge(contest: Contest, rules: Rules) -> Judgement:
    return judge(rules, read_logs(contest, rules), rulings_in_force(contest))


def _mark(contest: Contest, definition: str) -> str:
    logs = list(current_versions(contest).values_list("pk", flat=True))
    rulings = ruling_ids_in_force(contest)
    return hashlib.sha256(f"{version_mark(contest)}{logs}{rulings}{definition}".encode()).hexdigest()
