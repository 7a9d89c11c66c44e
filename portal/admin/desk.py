"""The one page of a contest: its stage, what needs attention and the next step."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from portal.admin.access import contest_page, render_page
from portal.models import Contest, Stage
from portal.queries.desk_text import release_name, stage_name
from portal.workflow.overview import Overview


@contest_page("", "contest_desk")
def desk(request: HttpRequest, contest: Contest) -> HttpResponse:
    overview = Overview(contest, request.user)
    return render_page(
        request,
        contest,
        "admin/desk/desk.html",
        str(contest),
        overview=overview,
        stages=[(stage_name(stage), stage is overview.stage) for stage in Stage],
        published=release_name(overview.release) if overview.release else "",
        address=settings.SITE_URL + contest.get_absolute_url(),
    )
