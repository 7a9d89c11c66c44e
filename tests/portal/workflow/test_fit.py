"""The warning that a regulation does not fit the logs."""

import pytest

from portal.workflow.contests import change_settings
from portal.workflow.fit import misfits
from tests import round_robin
from tests.fixtures.contests import judge_now, make_contest
from tests.fixtures.review import address, text_of

pytestmark = pytest.mark.django_db


def spoilt(stations=6, tags=None, **changes):
    return [
        round_robin.log_of(call, [line | changes for line in lines], **(tags or {}))
        if index < stations
        else round_robin.log_of(call, lines)
        for index, (call, lines) in enumerate(round_robin.contacts().items())
    ]


@pytest.mark.parametrize(
    ("logs", "expected"),
    [
        (spoilt(0), []),
        (spoilt(1, day="2025-04-26"), []),
        (spoilt(2, day="2025-04-26"), [("dates", "10 of 30")]),
        (spoilt(received="SP"), [("exchange", "30 of 30")]),
        (spoilt(khz=14200), [("bands", "30 of 30")]),
        (spoilt(mode="RY"), [("bands", "30 of 30")]),
        (spoilt(1, {"CATEGORY_MODE": "RTTY"}), []),
        (spoilt(2, {"CATEGORY_MODE": "RTTY"}), [("categories", "2 of 6")]),
        (spoilt(3, {"CATEGORY_OPERATOR": "CHECKLOG"}), []),
    ],
)
def test_an_import_and_a_run_warn_alike(logs, expected):
    contest = make_contest(logs=logs)
    for found in (misfits(contest), misfits(contest, judge_now(contest))):
        assert [misfit.section for misfit in found] == [section for section, _figures in expected]
        for misfit, (_section, figures) in zip(found, expected, strict=True):
            assert figures in misfit.text or figures.replace("of", "из") in misfit.text


def test_the_desk_warns_until_the_dates_are_mended(appoint, client_of, judge):
    contest = appoint(make_contest(logs=spoilt(), start="2025-04-26T16:00"))
    judge_now(contest)
    assert "period (26 April 2025, 16:00–19:59 UTC): 30 of 30" in text_of(
        client_of(judge).get(address("desk", contest))
    )

    change_settings(contest, {})
    assert "may not fit" not in text_of(client_of(judge).get(address("desk", contest)))
