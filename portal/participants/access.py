"""The private link is the whole of a participant's identity."""

from django.http import Http404
from django.shortcuts import get_object_or_404

from portal.models import Submission


def submission_or_404(token: str) -> Submission:
    """Its `current` is never None."""
    if not token.isalnum():
        raise Http404
    submissions = Submission.objects.select_related("contest").exclude(current=None)
    return get_object_or_404(submissions, token=token)
