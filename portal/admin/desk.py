"""The one page of a contest: its stage, what needs attention and the next step."""

from django.http import HttpRequest, HttpResponse

from portal.admin.access import contest_page, render_page
from portal.models import Contest


@contest_page("", "contest_desk")
def desk(request: HttpRequest, contest: Contest) -> HttpResponse:
    return render_page(request, contest, "admin/contest_base.html", str(contest))
