"""Logs that are no plain ЕРМАК or EDI text, through the site."""

import pytest
from django.test import Client

from tests.fixtures.contests import publish
from tests.fixtures.review import text_of
from tests.fixtures.senders import file_of, log_of
from tests.judging.readers.test_adif import contact
from tests.judging.readers.test_letters import letter
from tests.judging.readers.test_office import cells, excel, word
from tests.portal.workflow.erasure.planted import holding, in_pages

TEXT = log_of().decode()


@pytest.mark.parametrize(
    "data", [word(TEXT), excel(cells(TEXT)), letter(TEXT, cte="base64")], ids=["docx", "xlsx", "eml"]
)
def test_a_document_is_kept_as_it_came_and_corrected_as_text(open_contest, visitor, data):
    visitor.post("/contests/open/upload/", {"file": file_of(data, "log")})
    submission = open_contest.submissions.get()
    assert (bytes(submission.current.upload.data), submission.current.claimed_score) == (data, 4)
    assert "RA1ZZA" in visitor.get(f"{submission.get_absolute_url()}edit/").text


def test_of_a_long_logbook_the_form_asks_the_rest_and_other_days_are_never_published(open_contest, visitor):
    old = contact(separator="\n" * 10, QSO_DATE="20200101", CALL="DL1OLD") * 1100
    page = visitor.post(
        "/contests/open/upload/", {"file": file_of((old + contact()).encode(), "a.adi")}, follow=True
    )

    assert "other days than the contest's were left out: 1100" in text_of(page)
    assert 'name="category"' in visitor.get(open_contest.submissions.get().get_absolute_url()).text
    publish(open_contest)
    public = in_pages(Client(), "/contests/open/results/")
    assert (bool(holding("UA1AZX", public)), holding("DL1OLD", public)) == (True, {})
