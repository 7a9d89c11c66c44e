"""Tell the entrants that results are out."""

from django.conf import settings

from judging.output.summary import Summary
from portal.common.language import use_language
from portal.jobs.queue import enqueue
from portal.mail.outbox import one_line, render_letter, send_letters
from portal.models import Letter, Release
from portal.words.results import pick, status_name
from portal.workflow.intake.versions import addressees


def announce_release(release: Release) -> None:
    """What `mail.notify` does for each entrant, in a few queries: the contest is locked meanwhile."""
    contest = release.contest
    entries = {entry["filed_as"]: entry for entry in release.run.summary["entries"]}
    changed = {change["name"] for change in release.changes if not change["is_team"]}
    letters = []
    for language, _ in settings.LANGUAGES:
        with use_language(language):
            standings = _standings(release.run.summary)
            for submission in addressees(contest).filter(language=language).exclude(email=""):
                if entry := entries.get(submission.call):
                    context = {
                        "contest": contest,
                        "release": release,
                        "entry": entry,
                        "status": status_name(entry["status"]),
                        "standing": standings.get(entry["call"]),
                        "has_changed": entry["call"] in changed,
                        "takes_protests": release.protests_until
                        and release.protests_until > release.published_at,
                        "private_url": submission.private_url,
                    }
                    subject, body = render_letter("admin/desk/released.txt", context)
                    letters.append(
                        Letter(contest=contest, to=submission.email, subject=one_line(subject), body=body)
                    )
    if letters:
        Letter.objects.bulk_create(letters, batch_size=500)
        enqueue(send_letters, queue="mail")


def _standings(summary: Summary) -> dict[str, str]:
    """By call, the table and category in which the entry has its place."""
    names: dict[str, str] = {}
    for group in summary["groups"]:
        names |= dict.fromkeys(
            group["calls"], ", ".join(filter(None, [pick(group["title"]), group["category"]]))
        )
    return names
