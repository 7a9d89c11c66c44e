"""Store the judges' norms for sport ranks."""

from itertools import pairwise

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from portal.documents.norms import NORM_RANKS
from portal.documents.text import rank_label
from portal.models import Contest, RankNorm
from portal.queries.letterhead import Norms, norms_of
from portal.workflow import NotAllowed
from portal.workflow.audit import record


@transaction.atomic
def set_norms(contest: Contest, by: User | None, norms: Norms) -> None:
    """Replace all of the contest's norms. Raises NotAllowed."""
    contest = contest.lock()
    norms = {category: scores for category, scores in norms.items() if scores}
    for category, scores in norms.items():
        _check_order(category, scores)
    before = norms_of(contest)
    if norms == before:
        return
    contest.rank_norms.all().delete()
    RankNorm.objects.bulk_create(
        RankNorm(contest=contest, category=category, rank=rank, score=score)
        for category, scores in norms.items()
        for rank, score in scores.items()
    )
    record(contest, by, "norms_changed", before=_spelled(before), after=_spelled(norms))


def _check_order(category: str, scores: dict[str, int]) -> None:
    # Youth ranks are a ladder of their own, which may overlap the adults'.
    for is_youth in (True, False):
        ladder = [rank for rank in NORM_RANKS if rank in scores and rank.endswith("юн.") == is_youth]
        for lower, higher in pairwise(ladder):
            if scores[higher] <= scores[lower]:
                message = _("%(category)s: the norm for %(higher)s must be above that for %(lower)s.")
                ranks = {"higher": rank_label(higher), "lower": rank_label(lower)}
                raise NotAllowed(message % {"category": category, **ranks})


def _spelled(norms: Norms) -> str:
    return "; ".join(
        f"{category} {rank_label(rank)}: {norms[category][rank]}"
        for category in sorted(norms)
        for rank in NORM_RANKS
        if rank in norms[category]
    )
