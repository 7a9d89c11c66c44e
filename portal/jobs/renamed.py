"""Jobs that an earlier version left in Redis name their functions by its paths."""

from typing import Any

import rq.job
from django.utils.module_loading import import_string

# An old module to today's.
MOVED = {
    "portal.workflow.inbox": "portal.workflow.intake.mailboxes",
    "portal.workflow.limits": "portal.workflow.intake.limits",
    "portal.workflow.mail": "portal.mail.outbox",
    "portal.workflow.versions": "portal.workflow.intake.versions",
}


class Job(rq.job.Job):
    @property
    def func(self) -> Any:
        module, _, function = (self.func_name or "").rpartition(".")
        return import_string(f"{MOVED[module]}.{function}") if module in MOVED else super().func
