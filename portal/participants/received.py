"""The public list of logs received."""

from collections.abc import Hashable
from itertools import islice, product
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
from portal.models import Contest, Entry, LogStatus
from portal.workflow.intake.versions import Received, received_logs

LOGS_PER_PAGE = 200
# Claimed scores are worked out again some time after a change of settings, which leaves no audit record.
SECONDS = 30
# The Latin letter with the same Morse code comes first.
BY_SOUND = dict(zip("АБДЕГЗИКЛМНОПРТУФХЦЩЫЬЮЯ", "ABDEGZIKLMNOPRTUFHCQYXUQ", strict=True))
BY_SOUND |= {"В": "WV", "Ж": "VJ", "Й": "JY", "С": "SC"}
BY_KEY = str.maketrans("ЙЦУКЕНГШЩЗФЫВАПРОЛДЯЧСМИТЬ.", "QWERTYUIOPASDFGHJKLZXCVBNM/")
MAX_SPELLINGS = 200


class Listing(NamedTuple):
    total: int
    html: str


def spellings_of(text: str) -> list[str]:
    """The calls that a typed text may mean, likeliest first.

    A call typed in Cyrillic may go by the letters' look (РА1 is PA1), by their sound or Morse code (РА1 is RA1),
    or by their keys, where the keyboard was left in Russian (КФ1 is RA1).
    """
    typed = one_line(text, 30).upper().replace(" ", "").replace("_", "/")
    if typed.isascii():
        return [typed]
    by_look = fold(typed)
    readings = [
        [each for each in (fold(char), *BY_SOUND.get(char, "")) if each.isascii()] or [char] for char in typed
    ]
    mixed = map("".join, islice(product(*readings), MAX_SPELLINGS))
    by_sound = "".join(BY_SOUND.get(char, fold(char))[:1] for char in typed)
    spellings = [by_look, by_sound, *mixed, typed.translate(BY_KEY)]
    return sorted(dict.fromkeys(spellings), key=lambda spelling: not spelling.isascii())


def _public(contest: Contest) -> list[tuple[Received, LogStatus | None]]:
    """Each log with the status that the public may see: None for a disqualification that is not published yet."""
    logs, release = received_logs(contest), contest.current_release()
    entries = Entry.objects.filter(run=release.run_id) if release else Entry.objects.none()
    # Some regulations disqualify by themselves, with no ruling.
    disqualified = set(entries.filter(summary__status="disqualified").values_list("version", flat=True))
    return [
        (log, LogStatus.DISQUALIFIED)
        if log.version.pk in disqualified
        else (log, None if log.status is LogStatus.DISQUALIFIED else log.status)
        for log in logs
    ]


def _key(request: HttpRequest, contest: Contest) -> Hashable:
    """Every other change of the list is in the audit trail, so a new log shows at once."""
    trail = contest.audit.aggregate(Count("pk"), Max("at"))
    claims = contest.guest_claims.aggregate(Max("pk")) if contest.logs_from_id else {}
    return contest.slug, *trail.values(), *claims.values(), current_language(), request.GET.urlencode()


@cached(TTLCache(64, SECONDS), key=_key, condition=Condition())
def listing(request: HttpRequest, contest: Contest) -> Listing:
    logs, spellings = _public(contest), spellings_of(request.GET.get("call", ""))
    wanted = next((each for each in spellings if any(each in log.call for log, _ in logs)), spellings[0])
    found = [(log, status) for log, status in logs if wanted in log.call]
    page = page_of(request, found, LOGS_PER_PAGE)
    context = {"contest": contest, "received": len(logs), "page": page, "wanted": wanted}
    return Listing(len(logs), render_to_string("participants/parts/received.html", context, request))
