"""POST /api/contests/S/logs, for loggers and curl. docs/intake.md describes it."""

from collections.abc import Iterable

from django.http import HttpRequest, JsonResponse
from django.views.decorators.csrf import csrf_exempt

from judging.core.problems import Rejected, error
from portal.common.arrival import arrival_time
from portal.models import Contest, LogStatus, Upload
from portal.participants.consent import with_consent
from portal.participants.receiving import http_status, posted_files, posted_form, receive
from portal.workflow.intake.answer_text import AnswerText, remark_on
from portal.workflow.intake.answers import Sender, UploadRefused


@csrf_exempt
def logs(request: HttpRequest, slug: str) -> JsonResponse:
    received_at = arrival_time(request)
    if request.method != "POST":
        response = _json({"problems": _problems([Rejected("", error("bad_request"))])}, 405)
        response["Allow"] = "POST"
        return response
    try:
        contest = Contest.objects.filter(slug=slug).first()
        if contest is None:
            raise UploadRefused.because(error("no_contest"))
        contest, form = contest.log_source, posted_form(request)
        email, token = (form.get(name, "").strip() for name in ("email", "token"))
        sender = with_consent(Sender(email, token, received_at, Upload.Channel.API), form)
        receipt = receive(request, contest, posted_files(request), sender)
    except UploadRefused as refusal:
        response = _json({"problems": _problems(refusal.rejected)}, http_status(refusal))
        if minutes := refusal.rejected[0].problem.params.get("minutes"):
            response["Retry-After"] = 60 * int(minutes)
        return response
    answers = [_answer(AnswerText(contest, answer)) for answer in receipt.answers]
    first = next((answer for answer in answers if answer["token"] == token), answers[0])
    return _json({**first, "logs": answers, "rejected": _problems(receipt.rejected)}, 201)


def _answer(answer_text: AnswerText) -> dict[str, object]:
    answer, banner = answer_text.answer, answer_text.banner
    return {
        "call": answer.call,
        "status": answer.status.value,
        "message": f"{banner.headline}. {banner.meaning} {banner.next_step}",
        "token": answer.token,
        "link": answer_text.link or None,
        "received_at": answer.version.received_at,
        "category": answer.version.category or None,
        "qsos": answer.checked.records,
        "claimed_score": answer.version.claimed_score,
        "missing": answer_text.asked,
        "other_contests": [
            {
                "slug": other.contest.slug,
                "status": "accepted" if other.status is LogStatus.DISQUALIFIED else other.status.value,
                "category": other.category or None,
                "in_standings": not other.is_outsider,
            }
            for other in answer_text.other_contests
        ],
        "files": [file.name for file in answer.checked.files],
        "consent": (answer.version.submission if answer.token else answer.version).consent or None,
        "problems": [remark._asdict() for remark in filter(None, [answer_text.loss, *answer_text.remarks])],
    }


def _problems(rejected: Iterable[Rejected]) -> list[dict[str, object]]:
    return [{"file": file, **remark_on(problem)._asdict()} for file, problem in rejected]


def _json(body: dict[str, object], status: int) -> JsonResponse:
    response = JsonResponse(body, status=status, json_dumps_params={"ensure_ascii": False})
    response["Cache-Control"] = "no-store"
    return response
