"""Rulings that a newer log may have made wrong."""

from io import StringIO

import pytest
from django.core.management import call_command

from portal.models import LogVersion
from portal.workflow.findings import accept_finding
from portal.workflow.intake.held import hand_over, withdraw_log
from portal.workflow.outdated_rulings import outdated_rulings
from portal.workflow.rulings import make_ruling
from tests.fixtures.contests import in_days, judge_now
from tests.fixtures.review import address, decide, text_of
from tests.fixtures.senders import log_of, sent
from tests.pages import parse
from tests.round_robin import contacts, resubmit, results, shifted


@pytest.fixture
def desk(client_of, judge):
    return client_of(judge)


def accept_first(contest, judge):
    run = contest.runs.get()
    accept_finding(run, run.findings[0]["key"], judge, reason="As found.")


def settle(desk, contest, button):
    """With every ruling ticked, as the page comes."""
    ticked = parse(desk.get(address("outdated", contest))).xpath("//input[@name='number'][@checked]/@value")
    decide(desk, address("outdated", contest), {"number": ticked, "reason": "A newer log.", button: ""})


def test_credits_for_a_missing_log_are_pointed_out_once_it_comes_and_revoked_together(
    judged_contest, judge, desk
):
    logs = contacts()
    late = logs.pop("RA1FF")
    contest = judged_contest(logs)
    decide(desk, address("credit_missing", contest, call="RA1FF"), {"reason": "Heard on the air."})
    assert outdated_rulings(contest) == []

    resubmit(contest, "RA1FF", late[1:])

    assert results(judge_now(contest))["RA1AA"][1] == 5
    assert "1 ruling may be wrong since a newer log came." in text_of(desk.get(address("desk", contest)))
    settle(desk, contest, "revoke")
    assert [figures[1] for figures in results(judge_now(contest)).values()] == [4, 5, 5, 5, 5, 4]


def test_a_correction_that_is_kept_is_asked_about_again_only_for_a_further_file(judged_contest, judge, desk):
    contest = judged_contest(shifted())
    accept_first(contest, judge)
    resubmit(contest, "RA1AA", shifted()["RA1AA"], CLUB="Still in local time")

    settle(desk, contest, "keep")

    assert (outdated_rulings(contest), results(judge_now(contest))["RA1AA"][1]) == ([], 5)
    resubmit(contest, "RA1AA", contacts()["RA1AA"])
    assert [each.cause for each in outdated_rulings(contest)] == ["replaced"]


def test_publishing_from_the_command_line_warns_of_them(judged_contest, judge):
    contest, warnings = judged_contest(shifted()), StringIO()
    accept_first(contest, judge)
    resubmit(contest, "RA1AA", contacts()["RA1AA"])
    judge_now(contest)
    call_command("contest", "publish", "ours", "--preliminary", stdout=StringIO(), stderr=warnings)
    assert any(words in warnings.getvalue() for words in ("1 ruling may be wrong", "1 решение могло стать"))


@pytest.fixture
def disqualified(judged_contest, judge):
    contest = judged_contest(deadline=in_days(1))
    make_ruling(contest, judge, "disqualify", "RA1AA", reason="Invented contacts.")
    return contest


def test_the_owner_of_a_squatted_call_does_not_inherit_the_squatter_s_rulings(disqualified, judge):
    sent(log_of("RA1AA"), slug="ours")
    hand_over(LogVersion.objects.get(state="held"), judge, "The licence was shown.")
    assert results(judge_now(disqualified))["RA1AA"][0] == "scored"


def test_withdrawing_a_log_and_sending_it_anew_escapes_no_ruling(disqualified):
    withdraw_log(disqualified.submissions.get(call="RA1AA"))
    sent(log_of("RA1AA"), slug="ours")
    assert results(judge_now(disqualified))["RA1AA"][0] == "disqualified"
    assert [each.cause for each in outdated_rulings(disqualified)] == ["sent_anew"]
