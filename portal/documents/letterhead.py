"""What stands around the results on a paper: the contest's particulars, its panel and who signs."""

from django.conf import settings

from portal.models import PanelMember
from portal.queries.results import Results

SIGNING_ROLES = (PanelMember.Role.CHIEF, PanelMember.Role.SECRETARY)


def panel_of(results: Results) -> list[PanelMember]:
    members = [member for member in results.contest.panel.all() if member.is_in_protocol]
    return sorted(members, key=lambda member: PanelMember.Role.values.index(member.role))


def letterhead_key(results: Results) -> tuple[object, ...]:
    """Which release this is, and all that may stand around its results and change after it."""
    panel = [(m.name, m.role, m.post, m.category, m.region, m.user_id) for m in panel_of(results)]
    return settings.SITE_URL, results.key, results.replaced_by, panel


def signatures(results: Results) -> list[list[str]]:
    """Posts and names. A post that nobody holds keeps its line, to be filled in by hand."""
    panel = panel_of(results)
    return [
        [str(role.label), next((member.name for member in panel if member.role == role), "")]
        for role in SIGNING_ROLES
    ]


def file_name(results: Results, paper: str, extension: str) -> str:
    stage = "final" if results.release.is_final else "preliminary"
    return f"{results.contest.slug}-{paper}-{results.release.number}-{stage}.{extension}"
