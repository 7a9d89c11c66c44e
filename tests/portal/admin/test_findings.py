import pytest

from portal.models import Contest
from portal.workflow.findings import open_findings
from portal.workflow.rulings import make_ruling, revoke_ruling
from portal.workflow.runs import latest_result
from tests import round_robin
from tests.fixtures.contests import judge_now
from tests.fixtures.review import address, decide, text_of
from tests.pages import parse
from tests.round_robin import FIRST, contacts, portable, resubmit, results, shifted, verdicts


@pytest.fixture
def client(client_of, judge):
    return client_of(judge)


def act(client, contest, run=None, code=None, **data):
    run = run or latest_result(contest)
    key = next(finding["key"] for finding in run.findings if code in (None, finding["code"]))
    return text_of(decide(client, address("finding", contest, run.pk, key=key), data))


def accept(client, contest, **options):
    return act(client, contest, **{"accept": "", "scope": "everyone", "reason": "As found.", **options})


def keys(contest):
    return [finding.key for finding in open_findings(latest_result(contest))]


def leave(client, contest, **form):
    return text_of(client.post(address("findings", contest), form, follow=True))


def codes(contest):
    return [finding.code for finding in open_findings(latest_result(contest))]


@pytest.mark.parametrize(
    ("spoiled", "clean", "sentence"),
    [
        (
            shifted(),
            contacts(),
            "The times in the log are 3 h ahead of the partners' logs. 5 contacts show it.",
        ),
        (
            portable(filed_as="RA1AA"),
            portable(),
            "The log was sent as RA1AA, but the partners worked RA1AA/3.",
        ),
    ],
)
def test_one_accepted_finding_restores_the_clean_result(
    judged_contest, client, run_jobs, spoiled, clean, sentence
):
    contest, expected = judged_contest(spoiled), results(latest_result(judged_contest(clean, "clean")))
    assert sentence in text_of(client.get(address("findings", contest)))
    assert (contest.rulings.count(), results(latest_result(contest)) == expected) == (0, False)

    assert "Judge again" in accept(client, contest)
    run_page = client.post(address("judge", contest)).url
    run_jobs()

    assert (contest.rulings.count(), results(latest_result(contest)), codes(contest)) == (
        1,
        expected,
        codes(Contest.objects.get(slug="clean")),
    )
    assert "Changes since the previous run" in text_of(client.get(run_page))


def test_a_clean_contest_has_no_findings(judged_contest, client):
    assert "No finding is waiting" in text_of(client.get(address("findings", judged_contest())))


def test_the_evidence_marks_where_the_logs_differ(judged_contest, client):
    page = client.get(address("findings", judged_contest(shifted()))).text
    assert ("1<mark>9</mark>:05" in page, "1<mark>6</mark>:05" in page) == (True, True)


def test_accepted_for_the_partners_only_the_log_keeps_its_losses(judged_contest, client):
    contest = judged_contest(shifted())
    accept(client, contest, scope="partners")
    run = judge_now(contest)
    assert ("ok" in verdicts(run, "RA1AA"), verdicts(run, "RA1BB"), codes(contest)) == (False, ["ok"] * 5, [])


def test_accepting_twice_makes_one_ruling(judged_contest, client, client_of, chief):
    contest = judged_contest(shifted())
    accept(client, contest)
    accept(client_of(chief), contest, reason="In other words.")
    assert list(contest.rulings.values_list("reason", flat=True)) == ["As found."]


def test_accepting_again_from_a_page_left_open_makes_no_second_ruling(judged_contest, client):
    contest = judged_contest(shifted())
    first = latest_result(contest)
    accept(client, contest)
    judge_now(contest)
    accept(client, contest, run=first, reason="In other words.")
    assert contest.rulings.count() == 1


def test_a_finding_needs_a_reason_to_be_accepted(judged_contest, client):
    contest = judged_contest(shifted())
    assert "This field is required" in accept(client, contest, reason=" ")
    assert contest.rulings.count() == 0


def test_a_finding_is_not_applied_to_a_log_that_was_replaced_since(judged_contest, client):
    contest = judged_contest(shifted())
    resubmit(contest, "RA1AA", contacts()["RA1AA"])
    assert "A new log of RA1AA has come" in accept(client, contest)
    assert contest.rulings.count() == 0


def test_a_finding_of_an_earlier_run_is_not_applied(judged_contest, client):
    contest = judged_contest(shifted())
    first = latest_result(contest)
    judge_now(contest)
    assert "has been judged again" in accept(client, contest, run=first)
    assert contest.rulings.count() == 0


def test_a_finding_is_not_applied_on_top_of_the_same_correction_made_by_hand(judged_contest, client, judge):
    contest = judged_contest(shifted())
    make_ruling(contest, judge, "time", "RA1AA", value="-180", reason="Local time.")
    assert "corrections to the log of RA1AA have changed" in accept(client, contest)
    assert contest.rulings.count() == 1


def test_revoking_its_ruling_reopens_a_finding(judged_contest, client, judge):
    contest = judged_contest(shifted())
    accept(client, contest)
    assert codes(contest) == []
    revoke_ruling(contest.rulings.get(), judge, reason="Too hasty.")
    assert codes(contest) == ["clock_offset"]


def test_a_dismissed_finding_stays_so_in_later_runs_until_it_is_reopened(judged_contest, client):
    contest = judged_contest(shifted())
    assert "The entrant's own fault." in leave(
        client, contest, key=keys(contest), why="The entrant's own fault."
    )
    judge_now(contest)
    assert (codes(contest), "Reopen it first" in accept(client, contest)) == ([], True)
    act(client, contest, reopen="")
    assert codes(contest) == ["clock_offset"]
    actions = contest.audit.filter(action__startswith="finding").order_by("pk")
    assert [event.action for event in actions] == ["finding_dismissed", "finding_reopened"]


@pytest.mark.parametrize(("button", "left"), [("one", 1), ("ticked", 2), ("all", 3), ("none", 0)])
def test_findings_are_left_as_they_are_in_one_click_without_a_reason(judged_contest, client, button, left):
    logs = contacts()
    for call in ("RA1AA", "RA1BB", "RA1CC"):
        logs[call][-1]["khz"] = 7061
    logs["RA1FF"] = [line | {"khz": 7100} if line["call"] <= "RA1CC" else line for line in logs["RA1FF"]]
    contest = judged_contest(logs)
    found, page = keys(contest), parse(client.get(address("findings", contest)))
    forms = {
        "one": {"leave": page.xpath("//button[@name='leave']/@value")[0]},
        "ticked": {"key": page.xpath("//input[@name='key']/@value")[:2]},
        "all": {"all": page.xpath("//button[@name='all']/@value")[0]},
        "none": {},
    }
    leave(client, contest, **forms[button])
    assert (len(found), keys(contest)) == (3, found[left:])


def test_a_ready_ruling_that_overrides_the_regulation_says_so_and_is_not_the_main_button(
    judged_contest, client
):
    contest = judged_contest(shifted())
    page = client.get(address("findings", contest))
    assert ("an exception to clause 13.10" in text_of(page), "button default" in page.text) == (True, False)
    accept(client, contest)
    assert contest.rulings.get().clause == "13.10"


def test_a_missing_log_in_a_run_of_1_0_is_no_finding(judged_contest):
    run = latest_result(judged_contest(shifted()))
    run.findings = [run.findings[0] | {"code": "missing_log"}]
    assert open_findings(run) == []


def spoiled(**changes):
    logs = contacts()
    for line in logs["RA1AA"]:
        line.update({name: change(line) for name, change in changes.items()})
    return logs


@pytest.mark.parametrize(
    ("logs", "sentence"),
    [
        (spoiled(khz=lambda line: 7100), "The log has 40 m where the partners have 80 m."),
        (spoiled(day=lambda line: "2026-04-24"), "The times in the log are 1 d behind"),
        (
            spoiled(sent=lambda line: line["sent"][:-2] + "95"),
            "KO95 was sent (big square), but the partners all copied KO59",
        ),
        (
            spoiled(sent=lambda line: line["received"], received=lambda line: line["sent"]),
            "have changed places",
        ),
    ],
)
def test_each_fault_is_told_in_a_sentence_and_mended(judged_contest, client, logs, sentence):
    contest = judged_contest(logs)
    assert sentence in text_of(client.get(address("findings", contest)))
    accept(client, contest)
    assert verdicts(judge_now(contest), "RA1AA") == ["ok"] * 5


def test_a_flag_leads_to_a_prefilled_ruling_that_settles_it(judged_contest, client):
    logs = round_robin.contacts()
    logs["RA1AA"][0]["khz"], logs["RA1BB"][0]["khz"] = 7061, 7100
    contest = judged_contest(logs)
    [card] = client.get(address("findings", contest)).context["cards"]
    form = client.get(card.own_ruling_url).context["form"]
    assert (form.kind, form["lines"].value()) == ("void", str(FIRST))

    decide(client, card.own_ruling_url, {**form.initial, "sides": "own", "reason": "Clause 6.4."})
    assert (verdicts(judge_now(contest), "RA1AA")[0], codes(contest)) == ("voided", [])


def test_a_correction_that_outlives_the_fault_is_pointed_out(judged_contest, client):
    contest = judged_contest(shifted())
    accept(client, contest)
    warning = "the correction applies to the new one too"
    assert warning not in text_of(client.get(address("rulings", contest)))
    resubmit(contest, "RA1AA", contacts()["RA1AA"])
    judge_now(contest)
    assert warning in text_of(client.get(address("rulings", contest)))
    assert "revoke it instead: Decision 1" in text_of(client.get(address("findings", contest)))


def test_a_copy_of_a_log_is_shown_beside_the_original_and_made_a_check_log(judged_contest, client):
    logs = contacts()
    contest = judged_contest(logs | {"RA1AA/P": [line | {"own": "RA1AA/P"} for line in logs["RA1AA"]]})
    assert "RA1AA/P is a copy of the log of RA1AA" in text_of(client.get(address("findings", contest)))
    accept(client, contest)
    assert (results(judge_now(contest))["RA1AA/P"][0], codes(contest)) == ("checklog", [])
