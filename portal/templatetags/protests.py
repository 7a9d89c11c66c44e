"""`{% load protests %}`, then `{% protests_of submission contest as protests %}`."""

from django import template

from portal.models import Contest, Release, Submission
from portal.workflow.protests import obstacle_to_protest, own_protests, protests_by

register = template.Library()


@register.simple_tag
def private_url(page: str, submission: Submission, contest: Contest) -> str:
    return submission.private_path(page, contest)


@register.simple_tag
def protests_of(
    submission: Submission, contest: Contest, current: Release | None = None
) -> dict[str, object]:
    """`current` saves a query where the page already has the contest's current release."""
    release, filed = current or contest.current_release(), protests_by(contest, submission.call)
    return {"release": release, "obstacle": obstacle_to_protest(release, filed), "filed": own_protests(filed)}
