from portal.models.audit import AuditEvent
from portal.models.branding import Announcement, ContestInfo, Picture, SiteProfile
from portal.models.bundles import ReleaseBundle
from portal.models.contests import Contest, PanelMember, Stage
from portal.models.documents import DiplomaPack, KeptLetterhead, RankNorm
from portal.models.erasures import Erasure
from portal.models.findings import Dismissal
from portal.models.guests import GuestClaim
from portal.models.logs import BandFile, LogStatus, LogVersion, Submission, Tally, Upload
from portal.models.mail import IncomingMail, Letter, Mailbox
from portal.models.missing_logs import MissingList, MissingTable
from portal.models.previews import Preview
from portal.models.privacy import Consent, PrivacyNotice
from portal.models.protests import Protest
from portal.models.readings import Reading
from portal.models.regulations import RegulationChange, RegulationDraft
from portal.models.releases import Release
from portal.models.rulings import Ruling
from portal.models.runs import Entry, Run

__all__ = [
    "Announcement",
    "AuditEvent",
    "BandFile",
    "Consent",
    "Contest",
    "ContestInfo",
    "DiplomaPack",
    "Dismissal",
    "Entry",
    "Erasure",
    "GuestClaim",
    "IncomingMail",
    "KeptLetterhead",
    "Letter",
    "LogStatus",
    "LogVersion",
    "Mailbox",
    "MissingList",
    "MissingTable",
    "PanelMember",
    "Picture",
    "Preview",
    "PrivacyNotice",
    "Protest",
    "RankNorm",
    "Reading",
    "RegulationChange",
    "RegulationDraft",
    "Release",
    "ReleaseBundle",
    "Ruling",
    "Run",
    "SiteProfile",
    "Stage",
    "Submission",
    "Tally",
    "Upload",
]
