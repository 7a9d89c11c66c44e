"""See that a final release's diplomas are packed, whatever happens to the worker."""

import logging
import time
from collections.abc import Callable
from functools import partial
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from django.contrib.auth.models import User
from django.db import InterfaceError, OperationalError, transaction
from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from portal.common.files import digest, safe_name
from portal.common.language import use_language
from portal.documents.diplomas import entry_diploma, team_diploma
from portal.jobs.queue import enqueue
from portal.models import Contest, DiplomaPack, Release
from portal.queries.results import Results
from portal.workflow import NotAllowed
from portal.workflow.audit import record
from portal.workflow.runs import MAX_ATTEMPTS, SILENCE

logger = logging.getLogger(__name__)

State = DiplomaPack.State
SECONDS_BETWEEN_HEARTBEATS = 1


@transaction.atomic
def request_pack(contest: Contest, by: User | None = None) -> DiplomaPack:
    """Have the diplomas packed anew. Raises NotAllowed."""
    contest = contest.lock()
    release = contest.current_release()
    if release is None or not release.is_final:
        raise NotAllowed(_("Diplomas are made from final results, and those are not out yet."))
    # A pack that has not begun will show everything up to now, so asking twice gives the same one.
    DiplomaPack.objects.filter(release=release).exclude(state=State.QUEUED).delete()
    pack = _begin_pack(contest)
    record(contest, by, "diplomas_requested", number=release.number)
    enqueue(make_pack, pack.pk)
    return pack


def resume_packs() -> None:
    """Begin the pack of each new final release, and queue again what Redis lost or a dead worker left."""
    later = Release.objects.filter(contest=OuterRef("contest"), number__gt=OuterRef("number"))
    packs = DiplomaPack.objects.filter(release=OuterRef("pk"))
    unpacked = Release.objects.filter(~Exists(later), ~Exists(packs), is_final=True)
    for contest in Contest.objects.filter(pk__in=unpacked.values("contest")):
        _begin_pack(contest)
    _unattended().filter(attempts__gte=MAX_ATTEMPTS).update(state=State.FAILED)
    for pk in _unattended().values_list("pk", flat=True):
        enqueue(make_pack, pk)


def pack_of(release: Release) -> DiplomaPack | None:
    return DiplomaPack.objects.filter(release=release).defer("data").first()


def is_out_of_date(pack: DiplomaPack) -> bool:
    return pack.state == State.DONE and pack.fingerprint != _fingerprint(Results(pack.release))


def make_pack(pack_id: int) -> None:
    """The job. Any number of workers may be handed it: the one that claims the pack does the work."""
    claim = {"state": State.RUNNING, "heartbeat": timezone.now(), "attempts": F("attempts") + 1}
    if not _unattended().filter(pk=pack_id).update(**claim):
        return
    running = DiplomaPack.objects.filter(pk=pack_id, state=State.RUNNING)
    try:
        for pack in running.select_related("release__contest"):
            _fill(running, Results(pack.release))
    except (OperationalError, InterfaceError):
        # The database went away: resume_packs will find the pack.
        raise
    except Exception as fault:
        logger.exception("Diploma pack %s failed", pack_id)
        running.update(state=State.FAILED, failure=f"{type(fault).__name__}: {fault}"[:500])


@transaction.atomic
def _begin_pack(contest: Contest) -> DiplomaPack:
    """The current release's, new if need be. Those of earlier releases make room."""
    release = contest.lock().current_release()
    assert release
    DiplomaPack.objects.filter(release__contest=contest).exclude(release=release).delete()
    return pack_of(release) or DiplomaPack.objects.create(release=release)


def _unattended() -> QuerySet[DiplomaPack]:
    silent = Q(state=State.RUNNING, heartbeat__lt=timezone.now() - SILENCE)
    return DiplomaPack.objects.filter(Q(state=State.QUEUED) | silent)


def _fingerprint(results: Results) -> str:
    head = results.letterhead
    with use_language("ru"):
        shown = results.title, head.organiser, head.place, head.signatures(), head.pictures
        return digest(results.absolute_url("results"), *shown)


@use_language("ru")
def _fill(running: QuerySet[DiplomaPack], results: Results) -> None:
    """Stops as soon as the pack has been replaced, or finished by another worker."""
    files, archive, told_at = _files(results), BytesIO(), time.monotonic()
    with ZipFile(archive, "w", ZIP_DEFLATED) as zipped:
        for number, (name, make) in enumerate(files.items()):
            if time.monotonic() - told_at >= SECONDS_BETWEEN_HEARTBEATS:
                if not running.update(percent=100 * number // len(files), heartbeat=timezone.now()):
                    return
                told_at = time.monotonic()
            zipped.writestr(name, make())
    running.update(
        state=State.DONE,
        percent=100,
        files=len(files),
        fingerprint=_fingerprint(results),
        data=archive.getvalue(),
    )


def _files(results: Results) -> dict[str, Callable[[], bytes]]:
    """Certificates lie apart, since an organiser often prints only the diplomas."""
    files: dict[str, Callable[[], bytes]] = {}
    for call, entry in results.entries.items():
        if prizes := {award["prize"] for award in entry.summary["awards"]}:
            folder = "certificates" if prizes == {"certificate"} else "diplomas"
            files[f"{folder}/{safe_name(call)}.pdf"] = partial(entry_diploma, results, entry)
    for folder, teams in (("teams", results.teams), ("clubs", results.clubs)):
        for team in (team for team in teams if team.award):
            files[f"{folder}/{safe_name(team.code)}.pdf"] = partial(team_diploma, results, team)
    return files
