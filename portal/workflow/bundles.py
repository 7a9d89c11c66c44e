"""Make each release's bundle once, from what its run judged and never from the contest as it is now."""

from dataclasses import replace
from datetime import UTC
from hashlib import sha256

from judging.bundle.write import Origin, write_bundle
from judging.core.log import Intake
from judging.engine.rulings import Ruling
from judging.output.report import unpack
from portal.common.heavy_work import MIN_HEAVY_LINES, heavy_work
from portal.jobs.queue import enqueue
from portal.models import Release, ReleaseBundle


def queue_missing_bundles() -> None:
    for release_id in Release.objects.filter(bundle=None).values_list("pk", flat=True):
        enqueue(store_bundle, release_id)


def store_bundle(release_id: int) -> ReleaseBundle:
    """The job, and what a visitor who comes before it gets. Returns the row with its data deferred. Raises Busy."""
    stored = ReleaseBundle.objects.filter(release=release_id).defer("data")
    if bundle := stored.first():
        return bundle
    # One visitor makes it and the rest wait. They hold no file, so they leave the room for waiting to uploads.
    with heavy_work.turn(MIN_HEAVY_LINES):
        if not stored.exists():
            data = make_bundle(Release.objects.select_related("contest", "run").get(pk=release_id))
            made = ReleaseBundle(release_id=release_id, sha256=sha256(data).hexdigest(), data=data)
            ReleaseBundle.objects.bulk_create([made], ignore_conflicts=True)
    return stored.get()


def make_bundle(release: Release) -> bytes:
    contest, run = release.contest, release.run
    rules = run.rules
    published_at = f"{release.published_at.astimezone(UTC):%Y-%m-%dT%H:%MZ}"
    origin = Origin(
        contest.rules_name, contest.slug, release.number, release.is_final, published_at, run.versions
    )

    entries = run.entries.select_related("version__submission").defer("packed_report").order_by("pk")
    logs = (
        replace(entry.version.read_or_refuse(rules), intake=Intake(entry.intake))
        for entry in entries.iterator(chunk_size=50)
    )
    reports = {call: bytes(packed) for call, packed in run.entries.values_list("call", "packed_report")}
    lines = (
        [(line.contact.line, line.verdict, line.points) for line in unpack(reports[entry["call"]]).lines]
        for entry in run.summary["entries"]
    )
    return write_bundle(origin, rules, logs, _applied_rulings(release), run.summary, lines, run.definition)


def _applied_rulings(release: Release) -> dict[Ruling, str]:
    """A log that waits for the judges is not in the bundle, so neither is a ruling on it, or one that it blocked."""
    run = release.run
    filed = {entry["filed_as"] for entry in run.summary["entries"]}
    blocked = {int(pk) for pk, reason in run.idle_rulings.items() if reason["code"] == "call_taken"}
    rulings = release.rulings()
    return {
        ruling.as_input(): ruling.reason
        for ruling in rulings
        if ruling.call in filed and ruling.pk not in blocked
    }
