"""From a request to a receipt, within the limits on size and rate. The site and the API share it."""

from collections.abc import Sequence
from datetime import timedelta
from ipaddress import IPv6Address, IPv6Network, ip_address
from math import ceil

from django.conf import settings
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.db import transaction
from django.http import HttpRequest, QueryDict
from django.http.multipartparser import MultiPartParserError

from judging.core.problems import error
from judging.readers import File
from judging.readers.limits import MEGABYTE
from portal.common.body_limits import is_too_large
from portal.common.heavy_work import Busy
from portal.common.network import client_address
from portal.mail.outbox import valid_address
from portal.models import Contest
from portal.workflow.intake.answers import Receipt, Sender, UploadRefused
from portal.workflow.intake.limits import Limit, seconds_to_wait, spend
from portal.workflow.intake.uploads import Delivery

PERIOD = timedelta(minutes=10)
HTTP_STATUS = {
    **dict.fromkeys(("closed", "closed_by_preliminary", "closed_by_final", "wrong_token"), 403),
    **dict.fromkeys(("too_late_to_replace", "token_of_another_call", "rejected_by_judges"), 409),
    "no_contacts_to_replace": 409,
    **dict.fromkeys(("upload_too_large", "text_too_long", "file_too_large", "archive_too_large"), 413),
    "upload_too_many_lines": 413,
    "no_contest": 404,
    "too_many_uploads": 429,
    "busy": 503,
}


def http_status(refusal: UploadRefused) -> int:
    return HTTP_STATUS.get(refusal.code, 400)


def posted_form(request: HttpRequest) -> QueryDict:
    """Raises UploadRefused, before a body that is too large is read."""
    if is_too_large(request):
        raise UploadRefused.because(error("upload_too_large", limit=settings.UPLOAD_MEGABYTES))
    try:
        return request.POST
    except RequestDataTooBig:
        raise UploadRefused.because(error("text_too_long")) from None
    except TooManyFilesSent:
        raise UploadRefused.because(
            error("upload_too_many_logs", limit=settings.DATA_UPLOAD_MAX_NUMBER_FILES)
        ) from None
    except (MultiPartParserError, TooManyFieldsSent):
        raise UploadRefused.because(error("bad_request")) from None


def posted_files(request: HttpRequest) -> list[File]:
    """The chosen files, or without any the pasted text. Call `posted_form` first."""
    files = [File(sent.name or "", sent.read()) for sent in request.FILES.getlist("file")]
    # A program may send the log as a plain field.
    text = request.POST.get("text", "") or request.POST.get("file", "")
    return files or ([File("", text.encode())] if text.strip() else [])


class Allowance:
    """What one address may still send. A whole IPv6 network counts as one, as it belongs to one subscriber."""

    def __init__(self, request: HttpRequest) -> None:
        """Raises UploadRefused if that is nothing."""
        address = _subscriber(client_address(request))
        self.logs = Limit(f"logs:{address}", settings.RATE_LOGS, PERIOD)
        self.bytes = Limit(f"bytes:{address}", settings.RATE_MEGABYTES * MEGABYTE, PERIOD)
        self.refusals = Limit(f"refusals:{address}", settings.RATE_REFUSALS, PERIOD)
        if seconds := seconds_to_wait(self.logs, self.bytes, self.refusals):
            raise UploadRefused.because(error("too_many_uploads", minutes=ceil(seconds / 60)))

    def count(self, logs: int, size: int) -> None:
        spend((self.logs, logs), (self.bytes, size))


def receive(request: HttpRequest, contest: Contest, files: Sequence[File], sender: Sender) -> Receipt:
    """Raises UploadRefused."""
    allowance = Allowance(request)
    try:
        if sender.email and not valid_address(sender.email):
            raise UploadRefused.because(error("bad_email"))
        delivery = Delivery(contest, files, sender)
        with transaction.atomic():
            receipt = delivery.store()
            allowance.count(len(receipt.answers), delivery.size)
    except Busy:
        raise UploadRefused.because(error("busy", minutes=1)) from None
    except UploadRefused:
        spend((allowance.refusals, 1))
        raise
    return receipt


def _subscriber(address: str) -> str:
    try:
        parsed = ip_address(address)
    except ValueError:
        return address[:50]
    if isinstance(parsed, IPv6Address):
        return str(parsed.ipv4_mapped or IPv6Network((int(parsed), 64), strict=False))
    return address
