"""What a decision would change is shown first; then it is made, numbered and revoked as one."""

from dataclasses import asdict

import pytest
from django.db import connection

from judging.engine.rulings import Kind
from judging.findings import Proposal
from judging.output.changes import changes
from portal.admin.change_rows import effects_of
from portal.common.language import use_language
from portal.models import LogVersion, Preview, Reading
from portal.workflow import NotAllowed, previews, trials
from portal.workflow.rulings import current_log, make_decision, make_ruling, revoke_decisions
from portal.workflow.runs import latest_result
from tests.fixtures.contests import in_days, judge_now, publish
from tests.fixtures.review import address, decide, text_of
from tests.fixtures.senders import sent
from tests.pages import parse, rows, texts
from tests.round_robin import FIRST, contacts, keys_of, log_of, results


@pytest.fixture
def client(client_of, judge):
    return client_of(judge)


@pytest.fixture
def contest(judged_contest):
    return judged_contest()


def by_place(contest):
    found = results(latest_result(contest))
    return sorted(found, key=lambda call: found[call][3])


def draft(client, contest, call, kind="disqualify", **answers):
    """The address of the preview."""
    form = {"reason": "Decided.", "version": current_log(contest, call).pk, **answers}
    return client.post(address("new_ruling", contest, call=call, kind=kind), form).url


def shown(client, url):
    return {row[0]: row[2:] for row in rows(parse(client.get(url))) if row[0].startswith("RA1")}


def test_the_preview_names_who_gains_and_loses_and_the_next_run_agrees(contest, client):
    winner, before = by_place(contest)[0], results(latest_result(contest))
    url = draft(client, contest, winner)
    page = shown(client, url)
    assert (contest.rulings.count(), contest.audit.filter(action="ruling_made").count()) == (0, 0)
    assert (page[winner][0], "Medal for place 1" in page[winner][2], page[winner][3] == "—") == (
        "1 → —",
        True,
        True,
    )

    client.post(url, {"confirm": ""})

    after = results(judge_now(contest))
    moved = {
        call: f"{before[call][3]} → {after[call][3] or '—'}" for call in after if after[call] != before[call]
    }
    assert {call: cells[0] for call, cells in page.items()} == moved


def test_a_club_s_prize_is_previewed(contest):
    summary, award = latest_result(contest).summary, {"prize": "diploma", "place": 1, "among": None}
    club = {"club": "Эфир", "score": 10, "place": 1, "calls": [], "award": award}
    found = changes(
        summary | {"clubs": [club]},
        summary | {"clubs": [club | {"place": 4, "award": None}]},
        with_awards=True,
    )
    with use_language("en"):
        [row] = effects_of(map(asdict, found), contest.rules).prizes
    assert (row.name, row.place, row.prizes) == ("Эфир", "1 → 4", (["Diploma for place 1"], []))


def test_the_preview_leaves_out_what_earlier_rulings_did_since_the_last_run(contest, client, judge):
    make_ruling(contest, judge, "disqualify", by_place(contest)[0], reason="Decided.")
    url = draft(client, contest, "RA1BB", "admit")
    assert "No score, place or prize would change." in text_of(client.get(url))


def test_a_revocation_is_previewed_too(contest, client, judge):
    winner = by_place(contest)[0]
    made = make_ruling(contest, judge, "disqualify", winner, reason="Decided.")
    url = client.post(address("ruling", contest, made.pk), {"reason": "Not proven."}).url
    assert (shown(client, url)[winner][0], contest.rulings.get().revoked_at) == ("— → 1", None)


def test_a_preview_that_is_out_of_date_is_shown_anew_instead_of_confirmed(contest, client, chief):
    winner, *_rest, last = by_place(contest)
    url = draft(client, contest, winner)
    make_ruling(contest, chief, "checklog", last, reason="Asked for it.")

    assert "have changed meanwhile" in text_of(client.post(url, {"confirm": ""}, follow=True))
    assert (contest.rulings.count(), last in shown(client, url)) == (1, False)
    for _click in range(2):
        client.post(url, {"confirm": ""})
    assert contest.rulings.count() == 2


def test_a_large_contest_is_previewed_by_a_worker(contest, client, run_jobs, monkeypatch):
    monkeypatch.setattr(trials, "MAX_CONTACTS_AT_ONCE", 10)
    url = draft(client, contest, "RA1AA")
    assert "Wait until this page shows" in text_of(client.post(url, {"confirm": ""}, follow=True))
    run_jobs()
    assert ("RA1AA" in shown(client, url), contest.rulings.count()) == (True, 0)


def test_a_lost_job_is_queued_again_and_old_previews_are_forgotten(contest, client, run_jobs):
    for call in ("RA1AA", "RA1BB"):
        draft(client, contest, call)
    lost, old = contest.previews.order_by("pk")
    contest.previews.update(state="pending", started_at=lost.created_at - trials.PATIENCE)
    contest.previews.filter(pk=old.pk).update(created_at=old.created_at - previews.KEPT)
    run_jobs(periodic=True)
    assert list(Preview.objects.values_list("pk", "state")) == [(lost.pk, "ready")]


def test_judging_for_a_preview_holds_no_transaction(transactional_db, contest, client, monkeypatch):
    real, inside = previews.judge, []
    monkeypatch.setattr(
        previews, "judge", lambda *inputs: inside.append(connection.in_atomic_block) or real(*inputs)
    )
    draft(client, contest, "RA1AA")
    assert inside == [False, False]


def test_a_contest_that_cannot_be_judged_does_not_block_a_decision(contest, client, monkeypatch):
    monkeypatch.setattr(previews, "judge", lambda *inputs: 1 / 0)
    url = draft(client, contest, "RA1AA")
    assert "the effect is unknown" in text_of(client.get(url))
    client.post(url, {"confirm": ""})
    assert contest.rulings.count() == 1


@pytest.mark.parametrize(("line", "clause"), [(FIRST + 4, "13.10"), (FIRST, "")])
def test_crediting_a_contact_with_a_missing_log_is_an_exception_and_never_the_main_button(
    judged_contest, client, line, clause
):
    contest = judged_contest({call: lines for call, lines in contacts().items() if call != "RA1FF"})
    url = draft(client, contest, "RA1AA", "credit", lines=line, sides="own")
    main = parse(client.get(url)).xpath("//*[contains(@class, 'default')]/text()")
    client.post(url, {"confirm": ""})
    assert (main, contest.rulings.get().clause) == (
        ["Leave it as it is" if clause else "Record the ruling"],
        clause,
    )


def void_everywhere(contest, by):
    proposals = [Proposal(Kind.VOID, call, lines=tuple(keys_of(contest, call, FIRST))) for call in contacts()]
    return make_decision(contest, by, proposals, reason="Arranged.")


def test_rulings_made_together_have_one_number_and_one_row_and_are_revoked_as_one(
    judged_contest, contest, client, judge
):
    void_everywhere(judged_contest(slug="earlier"), judge)
    made = void_everywhere(contest, judge)
    [row] = rows(parse(client.get(address("rulings", contest))))
    assert (row[0], row[2]) == ("1", "Voided: 6 contacts in 6 logs. Arranged.")
    assert [each.pk for each in void_everywhere(contest, judge)] == [each.pk for each in made]

    decide(client, address("ruling", contest, made[3].pk), {"reason": "A slip."})

    assert contest.rulings.filter(revoked_at=None).count() == 0
    assert make_ruling(contest, judge, "admit", "RA1AA", reason="In time.").number == 2


def test_several_decisions_are_revoked_from_the_list(contest, client, judge):
    for call in ("RA1AA", "RA1BB", "RA1CC"):
        make_ruling(contest, judge, "checklog", call, reason="Late.")
    decide(client, address("rulings", contest), {"number": [1, 3], "reason": "In time."})
    assert contest.rulings.get(revoked_at=None).call == "RA1BB"


@pytest.mark.parametrize("role", ["judge", "deputy", "secretary"])
def test_only_the_chief_judge_revokes_the_chief_judge_s_decision(
    contest, chief, judge, seat, client_of, role
):
    member = seat(contest, role)
    own = make_ruling(contest, judge, "checklog", "RA1BB", reason="Late.")
    made = make_ruling(contest, chief, "checklog", "RA1AA", reason="Late.")
    form = {"number": [own.number, made.number], "reason": "In time."}

    assert "who alone can revoke it" in text_of(decide(client_of(member), address("rulings", contest), form))
    assert contest.rulings.filter(revoked_at=None).count() == 2
    decide(client_of(chief), address("rulings", contest), form)
    assert contest.rulings.filter(revoked_at=None).count() == 0


def test_after_final_results_only_the_chief_judge_rules(contest, client, chief, judge):
    made = make_ruling(contest, judge, "checklog", "RA1BB", reason="Late.")
    url = draft(client, contest, "RA1AA")
    publish(contest, final=True)

    assert (
        client.post(url, {"confirm": ""}).status_code,
        client.get(address("new_ruling", contest)).status_code,
    ) == (403, 403)
    with pytest.raises(NotAllowed, match=r"final|окончательные"):
        make_ruling(contest, judge, "checklog", "RA1AA", reason="Late.")
    with pytest.raises(NotAllowed, match=r"final|окончательные"):
        revoke_decisions(contest, judge, [made.number], reason="In time.")
    assert make_ruling(contest, chief, "checklog", "RA1AA", reason="Late.").number == 2


@pytest.fixture
def squatted(judged_contest, judge):
    """The owner of RA1AA has sent a second file. One decision has disqualified RA1AA and RA1BB."""
    contest = judged_contest(deadline=in_days(1))
    proposals = [Proposal(Kind.DISQUALIFY, call) for call in ("RA1AA", "RA1BB")]
    make_decision(contest, judge, proposals, reason="Invented contacts.")
    owners = log_of("RA1AA", contacts()["RA1AA"][:4])
    sent(owners, slug="ours", email="owner@example.org")
    return contest


def hand_over_call(client, contest):
    form = {"action": "hand_over", "reason": "The licence was shown.", "email": "new@example.org"}
    return client.post(address("held", contest, LogVersion.objects.get(state="held").pk), form, follow=True)


def test_handing_a_call_over_shows_first_what_the_new_file_and_the_revocations_change(
    squatted, judge, chief, client_of
):
    desk, before = client_of(judge), results(judge_now(squatted))
    Reading.objects.all().delete()
    page = hand_over_call(desk, squatted)
    assert texts(parse(page), "//td[@class='calls']") == ["RA1AA"]
    assert (squatted.rulings.filter(revoked_at=None).count(), "/my/" in page.text) == (2, False)
    shown = {change["name"]: change["after"] for change in squatted.previews.get().changes}

    done = desk.post(page.request["PATH_INFO"], {"confirm": ""}, follow=True)

    submission, run = squatted.submissions.get(call="RA1AA"), judge_now(squatted)
    assert (submission.email, submission.private_url in done.text) == ("new@example.org", True)
    assert [ruling.call for ruling in squatted.rulings.filter(revoked_at=None)] == ["RA1BB"]
    moved = {call for call, figures in results(run).items() if figures != before[call]}
    assert {"RA1AA", "RA1FF"} <= moved <= shown.keys()
    for entry in run.summary["entries"]:
        if after := shown.get(entry["call"]):
            assert (after["score"], after["place"]) == (entry["score"], entry["place"])
    again = client_of(chief).post(page.request["PATH_INFO"], {"confirm": ""}, follow=True)
    assert submission.token not in again.text


def test_a_judge_cannot_revoke_the_chief_s_ruling_by_handing_a_call_over(squatted, judge, chief, client_of):
    make_ruling(squatted, chief, "penalty", "RA1AA", value="3", reason="Splatter.")
    assert "who alone can revoke it" in text_of(hand_over_call(client_of(judge), squatted))
    assert (squatted.previews.count(), LogVersion.objects.filter(state="held").count()) == (0, 1)


def test_a_second_preview_of_a_hand_over_ends_with_the_first(squatted, judge, client_of):
    desk = client_of(judge)
    first, second = (hand_over_call(desk, squatted).request["PATH_INFO"] for _ in range(2))
    desk.post(first, {"confirm": ""}, follow=True)
    assert "already been decided on" in text_of(desk.get(second, follow=True))
