import pytest

from judging.engine.rulings import Kind
from judging.readers import File
from portal.models import Ruling
from portal.models.frozen import Frozen
from portal.workflow.intake.answers import Sender
from portal.workflow.intake.uploads import Delivery
from portal.workflow.rulings import current_log, make_ruling, waiting_logs
from portal.workflow.runs import is_stale, latest_result
from tests.fixtures.contests import in_days, judge_now
from tests.fixtures.review import address, decide, text_of
from tests.round_robin import (
    FIRST,
    contacts,
    keys_of,
    log_of,
    miscopied,
    portable,
    resubmit,
    results,
    verdicts,
)

ANSWERS = {
    Kind.CREDIT: ({"lines": "11"}, ""),
    Kind.VOID: ({"lines": "11"}, ""),
    Kind.CALL: ({"value": "ra1аа / 3"}, "RA1AA/3"),
    Kind.LOCATOR: ({"value": "ко58"}, "KO58"),
    Kind.EXCHANGE: ({"part": "square", "value": "ko58"}, "square=KO58"),
    Kind.BAND: ({"value": "40m"}, "40m"),
    Kind.TIME: ({"direction": "earlier", "days": 1, "hours": 3, "minutes": 5}, "-1625"),
    Kind.SWAP: ({"value": "numbers"}, "numbers"),
    Kind.MODE: ({"value": "CW"}, "CW"),
    Kind.SERIAL: ({"value": -1}, "-1"),
    Kind.CATEGORY: ({"value": "SO-SSB"}, "SO-SSB"),
    Kind.SUBJECT: ({"value": "VO"}, "VO"),
    Kind.STANDING: ({"value": "guests"}, "guests"),
    Kind.PENALTY: ({"value": 10, "unit": "percent"}, "10%"),
    Kind.ADMIT: ({}, ""),
    Kind.CHECKLOG: ({}, ""),
    Kind.DISQUALIFY: ({}, ""),
    Kind.REINSTATE: ({}, ""),
}


@pytest.fixture
def client(client_of, judge):
    return client_of(judge)


def rule(client, contest, kind, call="RA1AA", **answers):
    common = {
        "version": current_log(contest, call).pk,
        "sides": "own",
        "scope": "everyone",
        "reason": "Decided.",
    }
    url = address("new_ruling", contest, call=call, kind=kind)
    return text_of(decide(client, url, common | answers))


@pytest.mark.parametrize("kind", Kind)
def test_each_kind_has_a_form_whose_ruling_is_applied(judged_contest, client, judge, kind):
    contest, (answers, value) = judged_contest(), ANSWERS[kind]
    assert "It will be published" in text_of(
        client.get(address("new_ruling", contest, call="RA1AA", kind=kind))
    )
    assert "awaits the next run" in rule(client, contest, kind, **answers)
    made, run = contest.rulings.get(), judge_now(contest)
    assert (made.kind, made.call, made.value, made.author, made.reason) == (
        kind,
        "RA1AA",
        value,
        judge,
        "Decided.",
    )
    assert (run.ruling_ids, run.idle_rulings) == ([made.pk], {})
    assert contest.audit.get(action="ruling_made").actor == judge


@pytest.mark.parametrize(
    ("kind", "answers", "message"),
    [
        ("disqualify", {"reason": " "}, "This field is required"),
        ("disqualify", {"reason": "x" * 2001}, "at most 2000 characters"),
        ("credit", {"lines": ""}, "This field is required"),
        ("credit", {"lines": "ten"}, "Write line numbers and ranges"),
        ("credit", {"lines": "11, 3"}, "no readable contact at 3"),
        ("time", {"direction": "later", "hours": 1, "lines": ","}, "Write line numbers and ranges"),
        ("time", {"direction": "later"}, "Say by how much"),
        ("time", {"direction": "later", "days": 99999}, "up to fifty years"),
        ("call", {"value": "???"}, "does not look like a callsign"),
        ("call", {"value": "RA1BB"}, "Another log already has the call RA1BB"),
        ("locator", {"value": "ZZ99"}, "Write a locator"),
        ("exchange", {"part": "serial", "value": "KO59"}, "cannot have such a value"),
        ("category", {"value": "SO-RTTY"}, "Select a valid choice"),
        ("penalty", {"value": 101, "unit": "percent"}, "more than the whole score"),
    ],
)
def test_a_bad_answer_is_named_and_makes_no_ruling(judged_contest, client, kind, answers, message):
    contest = judged_contest()
    assert message in rule(client, contest, kind, **answers)
    assert contest.rulings.count() == 0


def test_a_range_names_every_contact_within_it(judged_contest, client):
    contest = judged_contest()
    rule(client, contest, "void", lines=f"1 – {FIRST + 1}; {FIRST + 4}")
    assert verdicts(judge_now(contest), "RA1AA") == ["voided", "voided", "ok", "ok", "voided"]


@pytest.mark.parametrize(
    ("kind", "sides", "expected"),
    [
        ("credit", "own", ("ok", "partner_busted_exchange")),
        ("credit", "both", ("ok", "ok")),
        ("void", "own", ("voided", "partner_busted_exchange")),
        ("void", "both", ("voided", "voided")),
    ],
)
def test_a_contact_is_ruled_on_one_side_or_on_both(judged_contest, client, kind, sides, expected):
    contest = judged_contest(miscopied())
    rule(client, contest, kind, lines=FIRST + 1, sides=sides)
    run = judge_now(contest)
    assert (verdicts(run, "RA1AA")[1], verdicts(run, "RA1CC")[0]) == expected


def test_crediting_both_sides_leaves_a_fault_of_the_partners_own_line(judged_contest, client):
    logs = miscopied()
    logs["RA1AA"][1]["khz"], logs["RA1CC"][0]["khz"] = 7100, 7050
    contest = judged_contest(logs)
    rule(client, contest, "credit", lines=FIRST + 1, sides="both")
    assert verdicts(judge_now(contest), "RA1CC")[0] == "out_of_band"


def test_a_form_sent_twice_makes_one_ruling(judged_contest, client):
    contest = judged_contest()
    for _ in range(2):
        rule(client, contest, "penalty", value=5, unit="points")
    assert contest.rulings.count() == 1


def test_an_entry_can_be_disqualified_again_after_it_was_reinstated(judged_contest, client):
    contest = judged_contest()
    for kind in ("disqualify", "reinstate", "disqualify"):
        rule(client, contest, kind)
    assert results(judge_now(contest))["RA1AA"][0] == "disqualified"


def test_lines_chosen_in_a_log_that_was_replaced_since_are_refused(judged_contest, client):
    contest = judged_contest()
    seen = current_log(contest, "RA1AA").pk
    resubmit(contest, "RA1AA", contacts()["RA1AA"][1:])
    assert "has been replaced since you chose" in rule(client, contest, "void", lines=FIRST, version=seen)
    assert contest.rulings.count() == 0


def test_lines_of_a_corrected_log_are_ruled_on_under_the_call_as_filed(judged_contest, client):
    contest = judged_contest(portable(filed_as="RA1AA"))
    rule(client, contest, "call", value="RA1AA/3")
    rule(client, contest, "time", direction="later", minutes=1)
    judge_now(contest)
    rule(client, contest, "void", call="RA1BB", lines=FIRST, sides="both")
    run = judge_now(contest)
    assert (contest.rulings.last().call, verdicts(run, "RA1AA/3")[0], run.idle_rulings) == (
        "RA1AA",
        "voided",
        {},
    )


def test_a_ruling_follows_its_contact_through_new_runs_and_a_resubmission(judged_contest, client):
    contest = judged_contest()
    rule(client, contest, "void", lines=FIRST + 1)
    judge_now(contest)
    resubmit(contest, "RA1AA", contacts()["RA1AA"][1:])
    assert verdicts(judge_now(contest), "RA1AA") == ["voided", "ok", "ok", "ok"]


def test_a_ruling_whose_line_has_gone_is_flagged_and_not_moved(judged_contest, client):
    contest = judged_contest()
    rule(client, contest, "void", lines=FIRST)
    resubmit(contest, "RA1AA", contacts()["RA1AA"][1:])
    assert verdicts(judge_now(contest), "RA1AA") == ["ok"] * 4
    assert "1 contact of this ruling is no longer in it" in text_of(client.get(address("rulings", contest)))
    assert "16:05 80m PH RA1AA" in text_of(client.get(address("ruling", contest, contest.rulings.get().pk)))


def test_a_revoked_ruling_is_kept_with_who_and_why_and_no_longer_applies(
    judged_contest, client, client_of, chief
):
    contest = judged_contest()
    clean = results(latest_result(contest))
    rule(client, contest, "disqualify")
    run, url = judge_now(contest), address("ruling", contest, contest.rulings.get().pk)
    decide(client_of(chief), url, {"reason": "The wrong station."})

    kept = contest.rulings.get()
    assert (kept.reason, kept.revoked_by, kept.revoke_reason) == ("Decided.", chief, "The wrong station.")
    assert (is_stale(run), results(judge_now(contest))) == (True, clean)
    assert contest.audit.get(action="ruling_revoked").actor == chief
    assert "already been revoked" in text_of(decide(client, url, {"reason": "Again."}))


def test_a_ruling_is_not_revoked_without_a_reason(judged_contest, client):
    contest = judged_contest()
    rule(client, contest, "disqualify")
    client.post(address("ruling", contest, contest.rulings.get().pk), {"reason": ""})
    assert contest.rulings.get().revoked_at is None


@pytest.mark.parametrize(
    "tamper",
    [
        Ruling.save,
        Ruling.delete,
        lambda _: Ruling.objects.update(reason=""),
        lambda _: Ruling.objects.all().delete(),
    ],
)
def test_a_ruling_cannot_be_edited_or_deleted(judged_contest, judge, tamper):
    contest = judged_contest()
    made = make_ruling(
        contest, judge, "void", "RA1AA", lines=keys_of(contest, "RA1AA", FIRST), reason="Decided."
    )
    with pytest.raises(Frozen):
        tamper(made)


def test_a_late_log_waits_until_a_ruling_admits_it(judged_contest, client):
    logs = contacts()
    late = log_of("RA1FF", logs.pop("RA1FF"))
    contest = judged_contest(logs, late_logs="judges", deadline=in_days(-1), closes=in_days(1))
    Delivery(contest, [File("RA1FF.LOG", late)], Sender()).store()
    assert "RA1FF" not in results(judge_now(contest))
    assert "?call=RA1FF&amp;kind=admit" in client.get(address("rulings", contest)).text

    rule(client, contest, "admit", call="RA1FF")
    assert (results(judge_now(contest))["RA1FF"][:2], waiting_logs(contest)) == (("scored", 5), [])


def test_ticked_lines_leave_only_the_kinds_that_take_lines(judged_contest, client):
    page = client.get(address("new_ruling", judged_contest(), call="RA1AA", line=[10, 11, 13]))
    offered = [kind for _title, kinds in page.context["groups"] for kind, _name, _help in kinds]
    assert offered == ["credit", "void", "locator", "exchange", "band", "time", "swap", "mode", "serial"]
    assert "10-11, 13" in text_of(page)
