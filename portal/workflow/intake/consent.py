"""The privacy notice, and entrants' consent to it. A missing consent never keeps a log out: the judges see it."""

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from portal.models import Consent, PrivacyNotice, Submission
from portal.models.privacy import WithConsent
from portal.workflow.audit import record
from portal.workflow.intake.answers import Sender
from portal.workflow.intake.versions import locked


@transaction.atomic
def save_notice(text_ru: str, text_en: str, by: User) -> None:
    """A changed text becomes the next version. With both texts blank the portal stops asking."""
    latest = PrivacyNotice.objects.select_for_update().last()
    if (text_ru, text_en) != ((latest.text_ru, latest.text_en) if latest else ("", "")):
        number = latest.number + 1 if latest else 1
        PrivacyNotice.objects.create(number=number, text_ru=text_ru, text_en=text_en, author=by)


def note_consent(row: WithConsent, consent: str, shown: int | None = None) -> bool:
    """Set the row's consent, to the notice that was shown or else to the one in force. Whether it changed."""
    notice = PrivacyNotice.in_force() if consent else None
    if notice is None:
        return False
    number = shown if shown and PrivacyNotice.objects.filter(number=shown).exists() else notice.number
    # A child who sends a corrected file does not take a parent's consent back.
    if row.consent_notice == number and row.consent in (consent, Consent.PARENT):
        return False
    row.consent, row.consent_notice, row.consent_at = consent, number, timezone.now()
    return True


def record_consent(submission: Submission, sender: Sender, by: User | None = None, reason: str = "") -> None:
    """Store the sender's consent, if one was given. The contest must be locked."""
    if note_consent(submission, sender.consent, sender.notice):
        submission.save()
        facts = {"call": submission.call, "consent": submission.consent, "notice": submission.consent_notice}
        record(submission.contest, by, "consent_given", **facts, reason=reason)


@transaction.atomic
def give_consent(submission: Submission, sender: Sender, by: User | None = None, reason: str = "") -> None:
    """From the private page, or by a judge who got it on paper. Raises NotAllowed."""
    record_consent(locked(submission)[0], sender, by, reason)


def lacking_consent(consent: str, *, has_minor: bool) -> Consent | None:
    """Whose consent is still needed."""
    if has_minor:
        return None if consent == Consent.PARENT else Consent.PARENT
    return None if consent else Consent.SELF
