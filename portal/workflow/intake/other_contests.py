"""What a sender is told of the further contests that their log enters."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from portal.models import Contest, LogStatus, LogVersion
from portal.words.results import pick
from portal.workflow.intake.versions import ruling_kinds


class OtherContest(NamedTuple):
    contest: Contest
    # A code, or "" where the log fits no category.
    category: str
    status: LogStatus
    is_outsider: bool
    # As `judging.check.Checked.missing`.
    missing: list[str]

    @property
    def text(self) -> str:
        if self.is_outsider:
            return _("outside the standings; the log confirms its entrants' contacts")
        category = self.contest.rules.category_by_code(self.category)
        name = f"{category.code} — {pick(category.title)}" if category else _("no category fits")
        # A disqualification is not told before the judges publish it.
        is_told = self.status not in (LogStatus.ACCEPTED, LogStatus.DISQUALIFIED)
        return f"{name} ({self.status.label})" if is_told else name


def other_contests(version: LogVersion) -> list[OtherContest]:
    """From the stored claims, so it reads no file."""
    found, call = [], version.submission.call
    for claim in version.guest_claims.select_related("contest").order_by("contest"):
        guest = claim.contest
        shown = claim.shown_on(LogVersion(received_at=version.received_at, by_judge=version.by_judge))
        status = shown.status(guest.rules, ruling_kinds(guest, call)[call])
        found.append(OtherContest(guest, shown.category, status, claim.is_outsider, claim.missing))
    return found
