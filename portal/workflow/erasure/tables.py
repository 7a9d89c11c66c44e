"""What an erasure does to each table. A test fails until a new table is named here."""

from typing import Any, TypeVar

from django.db.models import Model, QuerySet

M = TypeVar("M", bound=Model)

# By model, the module of this package that takes entrants' data out of it.
ERASED_BY = {
    "logs": ("Submission", "LogVersion", "BandFile", "Upload", "Reading", "Entry", "Run"),
    "mail": ("IncomingMail", "Letter"),
    "texts": (
        *("Protest", "Ruling", "Dismissal", "Preview", "Release", "ReleaseBundle", "DiplomaPack"),
        *("Announcement", "AuditEvent", "Erasure", "RegulationChange"),
    ),
}
# These hold nothing of entrants: regulations, the judges' own names, and counters under hashed keys.
NO_ENTRANT_DATA = (
    *("Contest", "ContestInfo", "KeptLetterhead", "Mailbox", "PanelMember", "Picture", "PrivacyNotice"),
    *("GuestClaim", "MissingList", "MissingTable", "RankNorm", "RegulationDraft", "SiteProfile", "Tally"),
)


def unfrozen(model: type[M], **conditions: Any) -> QuerySet[M]:
    """Rows that can be changed and deleted, even of a FrozenModel."""
    return QuerySet(model).filter(**conditions)
