"""What stands around the results on a paper: the contest's particulars, its panel, norms and pictures.

The current release takes them as they are now, so that a misspelt name needs no new release. A replaced
release keeps them as they were. Those are stored by field name: a new field needs a default.
"""

from typing import NamedTuple, TypedDict

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from portal.models import Contest, KeptLetterhead, PanelMember, Picture, Release
from portal.queries.branding import pictures_of

SIGNING_ROLES = (PanelMember.Role.CHIEF, PanelMember.Role.SECRETARY)
PARTICULARS = ("event_number", "organiser", "place", "approver_post", "approver_name")

# By category, then rank: the least score.
Norms = dict[str, dict[str, int]]


class Member(TypedDict):
    role: str
    post: str
    name: str
    category: str
    region: str


class PictureRef(TypedDict):
    id: int
    kind: str
    sha256: str


class Letterhead(NamedTuple):
    title_ru: str
    title_en: str
    event_number: str
    organiser: str
    place: str
    approver_post: str
    approver_name: str
    # In the order of their roles.
    panel: list[Member]
    norms: Norms
    pictures: list[PictureRef]

    def signatures(self) -> list[list[str]]:
        """Posts and names. A post that nobody holds keeps its line, to be filled in by hand."""
        return [[str(role.label), signer(self.panel, role)] for role in SIGNING_ROLES]


def current_letterhead(contest: Contest) -> Letterhead:
    panel = panel_of(contest)
    pictures: list[PictureRef] = [
        {"id": picture.pk, "kind": picture.kind, "sha256": picture.sha256}
        for picture in pictures_of(contest)
        if picture.signer == signer(panel, picture.kind)
    ]
    particulars = {name: getattr(contest, name) for name in ("title_ru", "title_en", *PARTICULARS)}
    return Letterhead(**particulars, panel=panel, norms=norms_of(contest), pictures=pictures)


def kept_letterhead(release: Release) -> Letterhead | None:
    """None for the current release, and for one that version 1.0.0 replaced."""
    data = KeptLetterhead.objects.filter(release=release).values_list("data", flat=True).first()
    if data is None:
        return None
    # A signature that was removed since is gone from old papers too.
    left = set(Picture.objects.filter(contest=release.contest_id).values_list("pk", flat=True))
    return Letterhead(**data)._replace(pictures=[ref for ref in data["pictures"] if ref["id"] in left])


def panel_of(contest: Contest) -> list[Member]:
    members = [member for member in contest.panel.select_related("user") if member.is_in_protocol]
    members.sort(key=lambda member: PanelMember.Role.values.index(member.role))
    return [
        Member(role=m.role, post=m.post, name=m.public_name, category=m.category, region=m.region)
        for m in members
    ]


def signer(panel: list[Member], role: str) -> str:
    return next((member["name"] for member in panel if member["role"] == role), "")


def norms_of(contest: Contest) -> Norms:
    norms: Norms = {}
    for norm in contest.rank_norms.all():
        norms.setdefault(norm.category, {})[norm.rank] = norm.score
    return norms


class Gap(NamedTuple):
    text: str
    # The name of the admin's page where it is mended.
    page: str


def gaps(contest: Contest) -> list[Gap]:
    """What the protocol and the diplomas would go out without."""
    found, panel = [], panel_of(contest)
    for role in SIGNING_ROLES:
        if not signer(panel, role):
            text = _("%(post)s: no full name is entered, so the papers have a blank in its place.")
            found.append(Gap(text % {"post": role.label}, "admin:contest_panel"))
    if any(not member["name"] and member["role"] not in SIGNING_ROLES for member in panel):
        found.append(Gap(_("A member of the panel has a login in place of a name."), "admin:contest_panel"))
    fields = (field for field in Contest._meta.fields if field.name in PARTICULARS)
    if blanks := [str(field.verbose_name) for field in fields if not getattr(contest, field.name)]:
        text = _("Not entered: %(fields)s.") % {"fields": "; ".join(blanks)}
        found.append(Gap(text, "admin:contest_particulars"))
    for picture in pictures_of(contest):
        if picture.signer != signer(panel, picture.kind):
            text = _("%(picture)s: it was added for %(name)s, who no longer signs, so it is not printed.")
            names = {"picture": capfirst(Picture.Kind(picture.kind).label), "name": picture.signer}
            found.append(Gap(text % names, "admin:contest_pictures"))
    return found
