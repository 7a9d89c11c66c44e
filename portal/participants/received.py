"""The public list of logs received."""

from collections.abc import Hashable
from threading import Condition
from typing import NamedTuple

from cachetools import TTLCache, cached
from django.db.models import Count, Max
from django.http import HttpRequest
from django.template.loader import render_to_string

from judging.readers.text import fold
from portal.common.language import current_language
from portal.common.paging import page_of
from portal.mail.outbox import one_line
from portal.models import Contest
from portal.workflow.intake.versions import received_logs

LOGS_PER_PAGE = 200
# Claimed scores are worked out again some time after a change of settings, which leaves no audit record.
SECONDS = 30


class Listing(NamedTuple):
    total: int
    html: str


def as_call(text: str) -> str:
    return fold(one_line(text, 30)).replace(" ", "").replace("_", "/")


def _key(request: HttpRequest, contest: Contest) -> Hashable:
    """Every other change of the list is in the audit trail, so a new log shows at once."""
    trail = contest.audit.aggregate(Count("pk"), Max("at"))
    return contest.slug, *trail.values(), current_language(), request.GET.urlencode()


@cached(TTLCache(64, SECONDS), key=_key, condition=Condition())
def listing(request: HttpRequest, contest: Contest) -> Listing:
    logs, wanted = received_logs(contest), as_call(request.GET.get("call", ""))
    found = [log for log in logs if wanted in log.call]
    page = page_of(request, found, LOGS_PER_PAGE)
    context = {"contest": contest, "received": len(logs), "page": page, "wanted": wanted}
    return Listing(len(logs), render_to_string("participants/parts/received.html", context, request))
