"""`{% load protests %}`, then `{% protests_of submission as protests %}`."""

from django import template

from portal.models import Submission
from portal.workflow.protests import obstacle_to_protest, own_protests

register = template.Library()


@register.simple_tag
def protests_of(submission: Submission) -> dict[str, object]:
    contest = submission.contest
    return {
        "release": contest.current_release(),
        "obstacle": obstacle_to_protest(contest, submission.call),
        "filed": own_protests(submission),
    }
