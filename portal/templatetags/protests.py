"""`{% load protests %}`, then `{% protests_of submission contest as protests %}`."""

from django import template

from portal.models import Contest, Submission
from portal.workflow.protests import obstacle_to_protest, own_protests

register = template.Library()


@register.simple_tag
def private_url(page: str, submission: Submission, contest: Contest) -> str:
    return submission.private_path(page, contest)


@register.simple_tag
def protests_of(submission: Submission, contest: Contest) -> dict[str, object]:
    return {
        "release": contest.current_release(),
        "obstacle": obstacle_to_protest(contest, submission.call),
        "filed": own_protests(submission, contest),
    }
