"""Find a contest's releases, and one entry of a release. `plain_sql` says why not with the ORM."""

from datetime import UTC

from portal.models import Contest, Entry, Release
from portal.queries.plain_sql import rows_where

_RELEASE_COLUMNS = ", ".join(
    f'r."{field.column}"' for field in Release._meta.concrete_fields if field.name != "changes"
)
# What caches are keyed by comes with the releases.
_RELEASES = f"""
    SELECT {_RELEASE_COLUMNS}, run.requested_at AS run_requested_at,
        (SELECT changed_at FROM portal_siteprofile LIMIT 1) AS site_changed_at
    FROM portal_release r JOIN portal_run run ON run.id = r.run_id
    WHERE r.contest_id = %s ORDER BY r.number
"""
# Without "+ 0", SQLite takes the index of runs and goes through every entry of the run.
_FILED_ENTRY = """
    SELECT entry.* FROM portal_submission submission
    JOIN portal_logversion version ON version.submission_id = submission.id
    JOIN portal_entry entry ON entry.version_id = version.id
    WHERE submission.contest_id = %s AND submission.call = %s AND entry.run_id + 0 = %s
"""


def releases_at(slug: str) -> list[Release]:
    """As `releases_of`; none if there is no such contest."""
    found = rows_where(Contest, "slug = %s", slug)
    return releases_of(found[0]) if found else []


def releases_of(contest: Contest) -> list[Release]:
    """Oldest first. Runs and lists of changes are loaded when they are read."""
    releases = list(Release.objects.raw(_RELEASES, [contest.pk]))
    for release in releases:
        release.contest = contest
        # SQLite gives the time without its zone.
        vars(release)["run_requested_at"] = vars(release)["run_requested_at"].replace(tzinfo=UTC)
    return releases


def entry_by_call(release: Release, call: str) -> Entry | None:
    """By the call that the results show."""
    return next(iter(rows_where(Entry, "run_id = %s AND call = %s", release.run_id, call)), None)


def entry_filed_as(release: Release, call: str, *, with_withheld: bool) -> Entry | None:
    """By the call that its log was filed under, which a ruling may have corrected."""
    contest = release.contest
    query = _FILED_ENTRY if with_withheld else f"{_FILED_ENTRY} AND NOT version.is_withheld"
    found = Entry.objects.raw(query, [contest.logs_from_id or contest.pk, call, release.run_id])
    return next(iter(found), None)
