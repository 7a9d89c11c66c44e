"""The judges' page of papers: their copy of the protocol, the norms for ranks, and all diplomas at once."""

from collections.abc import Iterator

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from judging.core.declarations import Category
from portal.admin.access import contest_page, judge_of, render_page
from portal.common.files import private_file
from portal.documents.files import file_name
from portal.documents.norms import NORM_RANKS, official_tables
from portal.documents.protocol import protocol_file
from portal.documents.text import rank_label
from portal.jobs.queue import has_worker
from portal.models import Contest, DiplomaPack
from portal.queries.access import Right
from portal.queries.letterhead import Norms, gaps, norms_of
from portal.queries.results import Results
from portal.words.results import pick
from portal.workflow import NotAllowed
from portal.workflow.diplomas import is_out_of_date, pack_of, request_pack
from portal.workflow.norms import set_norms
from portal.workflow.runs import latest_result

HIGHEST_FIRST = NORM_RANKS[::-1]


class NormsForm(forms.Form):
    """A grid of categories by ranks."""

    def __init__(self, contest: Contest, data: QueryDict | None) -> None:
        super().__init__(data)
        self.categories, norms = contest.rules.categories, norms_of(contest)
        for category in self.categories:
            for rank in HIGHEST_FIRST:
                label = f"{category.code}, {rank_label(rank)}"
                self.fields[_field_name(category, rank)] = forms.IntegerField(
                    label=label,
                    initial=norms.get(category.code, {}).get(rank),
                    required=False,
                    min_value=1,
                    max_value=999_999_999,
                    widget=forms.NumberInput({"aria-label": label}),
                )

    def rows(self) -> Iterator[tuple[str, str, list[forms.BoundField]]]:
        for category in self.categories:
            fields = [self[_field_name(category, rank)] for rank in HIGHEST_FIRST]
            yield category.code, pick(category.title), fields

    def norms(self) -> Norms:
        return {
            category.code: {
                rank: score
                for rank in NORM_RANKS
                if (score := self.cleaned_data[_field_name(category, rank)])
            }
            for category in self.categories
        }


def _field_name(category: Category, rank: str) -> str:
    return f"{category.code}:{rank}".replace(" ", "")


@contest_page("documents/", "contest_documents")
def documents(request: HttpRequest, contest: Contest) -> HttpResponse:
    release = contest.current_release()
    pack = pack_of(release) if release else None
    is_final = bool(release and release.is_final)
    is_pending = is_final and (pack is None or pack.state in (pack.State.QUEUED, pack.State.RUNNING))
    return render_page(
        request,
        contest,
        "documents/desk.html",
        _("Protocol and diplomas"),
        release=release,
        releases=contest.releases.order_by("-number").values("number", "is_final"),
        gaps=gaps(contest),
        run=latest_result(contest),
        norm_count=contest.rank_norms.count(),
        pack=pack,
        is_pending=is_pending,
        has_worker=not is_pending or has_worker(),
        is_out_of_date=pack and is_out_of_date(pack),
    )


@contest_page("documents/norms/", "contest_norms", read=Right.JUDGE)
def norms(request: HttpRequest, contest: Contest) -> HttpResponse:
    form = NormsForm(contest, request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            set_norms(contest, judge_of(request), form.norms())
        except NotAllowed as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, _("The norms are saved, and the protocol shows them."))
            return redirect("admin:contest_documents", contest.pk)
    official = official_tables(contest.rules)
    return render_page(
        request,
        contest,
        "documents/norms.html",
        _("Norms for sport ranks"),
        form=form,
        ranks=[rank_label(rank) for rank in HIGHEST_FIRST],
        tables=", ".join(pick(table.title) for table in contest.rules.tables if table.code in official),
    )


@contest_page("documents/<int:release_number>/protocol.pdf", "contest_protocol_pdf")
def judges_pdf(request: HttpRequest, contest: Contest, release_number: int) -> HttpResponse:
    return _judges_copy(contest, release_number, "pdf")


@contest_page("documents/<int:release_number>/protocol.docx", "contest_protocol_docx")
def judges_docx(request: HttpRequest, contest: Contest, release_number: int) -> HttpResponse:
    return _judges_copy(contest, release_number, "docx")


@contest_page("documents/pack/", "contest_pack_diplomas")
@require_POST
def pack_diplomas(request: HttpRequest, contest: Contest) -> HttpResponse:
    try:
        request_pack(contest, judge_of(request))
    except NotAllowed as refusal:
        messages.error(request, str(refusal))
    return redirect("admin:contest_documents", contest.pk)


@contest_page("documents/diplomas.zip", "contest_diplomas")
def diplomas(request: HttpRequest, contest: Contest) -> HttpResponse:
    release = contest.current_release()
    if release is None:
        raise Http404
    pack = get_object_or_404(DiplomaPack, release=release, state=DiplomaPack.State.DONE)
    return private_file(file_name(Results(release), "diplomas", "zip"), bytes(pack.data))


def _judges_copy(contest: Contest, number: int, extension: str) -> HttpResponse:
    results = Results(get_object_or_404(contest.releases, number=number))
    name = file_name(results, "protocol-judges-copy", extension)
    return private_file(name, protocol_file(results, extension, for_judges=True))
