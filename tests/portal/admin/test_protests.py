from datetime import timedelta

import pytest
from django.utils import timezone

from portal.models import Letter
from portal.workflow.protests import file_protest
from portal.workflow.rulings import current_log, make_ruling
from tests.fixtures.contests import judge_now, publish
from tests.fixtures.review import address, decide, text_of
from tests.round_robin import FIRST, contacts, keys_of, miscopied, resubmit, verdicts


@pytest.fixture
def client(client_of, judge):
    return client_of(judge)


@pytest.fixture
def protest(judged_contest):
    contest = judged_contest(miscopied())
    contest.submissions.update(language="en")
    publish(contest)
    return file_protest(contest, "RA1AA", "I copied 001.", lines=keys_of(contest, "RA1AA", FIRST + 1))


def answer(client, protest, outcome, **changes):
    contest = protest.contest
    version = current_log(contest, "RA1AA").pk
    data = {"outcome": outcome, "answer": "We heard the recording.", "line": FIRST + 1, "version": version}
    page = text_of(decide(client, address("protest", contest, protest.pk), data | changes))
    protest.refresh_from_db()
    return page


def test_the_queue_shows_an_open_protest(protest, client):
    page = text_of(client.get(address("protests", protest.contest)))
    assert f"Awaiting an answer Protest {protest.pk} from RA1AA" in page


@pytest.mark.parametrize(("outcome", "partners"), [("own", "partner_busted_exchange"), ("both", "ok")])
def test_upholding_credits_the_contacts_with_the_answer_as_the_reason(protest, client, outcome, partners):
    answer(client, protest, outcome)
    run = judge_now(protest.contest)
    assert (protest.state, verdicts(run, "RA1AA")[1], verdicts(run, "RA1CC")[0]) == ("upheld", "ok", partners)
    assert {ruling.reason for ruling in protest.rulings.all()} == {"We heard the recording."}


def test_a_protest_is_upheld_with_a_ruling_of_any_kind(protest, client):
    url = address("new_ruling", protest.contest, call="RA1AA", kind="category", protest=protest.pk)
    decide(client, url, {"value": "SO-SSB", "reason": "Phone only."})
    protest.refresh_from_db()
    assert (protest.state, protest.answer, protest.rulings.get().value) == ("upheld", "Phone only.", "SO-SSB")


def test_a_protest_is_upheld_by_a_ruling_made_since(protest, client, judge):
    made = make_ruling(protest.contest, judge, "exchange", "RA1CC", value="serial=7", reason="A slip.")
    answer(client, protest, made.number)
    assert (protest.state, list(protest.rulings.all()), protest.contest.rulings.count()) == (
        "upheld",
        [made],
        1,
    )


def test_a_ruling_that_is_refused_leaves_the_protest_open_and_no_other_ruling(protest, client):
    resubmit(protest.contest, "RA1CC", contacts()["RA1CC"][1:])
    assert "The log of RA1CC has been replaced" in answer(client, protest, "both")
    assert (protest.state, protest.contest.rulings.count()) == ("open", 0)


def test_crediting_needs_a_ticked_contact(protest, client):
    assert "Tick the contacts" in answer(client, protest, "own", line=[])
    assert protest.state == "open"


def test_dismissing_needs_an_answer(protest, client):
    answer(client, protest, "dismiss", answer=" ")
    assert protest.state == "open"


def test_the_entrant_is_told_by_mail_and_on_the_private_page(protest, client, judge):
    answer(client, protest, "dismiss", answer="The recording has 001 & <nothing> else.")
    letter, submission = Letter.objects.latest("pk"), protest.contest.submissions.get(call="RA1AA")
    assert (letter.to, letter.subject.partition(" — ")[0]) == (
        "ra1aa@example.org",
        "RA1AA: your protest is dismissed",
    )
    assert "The recording has 001 & <nothing> else." in letter.body
    assert (
        "The recording has 001 &amp; &lt;nothing&gt; else." in client.get(submission.get_absolute_url()).text
    )
    assert (protest.contest.rulings.count(), protest.contest.audit.get(action="protest_dismissed").actor) == (
        0,
        judge,
    )


def test_a_protest_is_answered_once(protest, client):
    answer(client, protest, "dismiss")
    assert "already been answered" in answer(client, protest, "own")
    assert (protest.state, protest.contest.rulings.count()) == ("dismissed", 0)


def enter(client, contest, moment, **changes):
    data = {"call": "RA1CC", "filed_at": f"{moment:%Y-%m-%dT%H:%M}", "lines": FIRST, "text": "By post."}
    return text_of(decide(client, address("new_protest", contest), data | changes))


@pytest.mark.parametrize(("days", "is_late"), [(10, False), (11, True)])
def test_a_mailed_protest_counts_by_its_own_date(protest, client, judge, monkeypatch, days, is_late):
    contest = protest.contest
    published = contest.current_release().published_at
    monkeypatch.setattr(timezone, "now", lambda: published + timedelta(days=12))
    enter(client, contest, published + timedelta(days=days))
    entered = contest.protests.get(call="RA1CC")
    assert (entered.entered_by, entered.is_late, entered.lines) == (
        judge,
        is_late,
        keys_of(contest, "RA1CC", FIRST),
    )


@pytest.mark.parametrize(
    ("days", "lines", "message"),
    [
        (1, "", "in the future"),
        (-1, "", "No results had been published"),
        (0, "99", "no readable contact at 99"),
    ],
)
def test_a_mailed_protest_that_cannot_be_is_refused(protest, client, days, lines, message):
    assert message in enter(client, protest.contest, timezone.now() + timedelta(days=days), lines=lines)
    assert protest.contest.protests.count() == 1


def test_a_protest_of_which_only_some_contacts_are_credited_is_upheld_in_part(judged_contest, client):
    contest = judged_contest(miscopied())
    publish(contest)
    answer(
        client,
        file_protest(contest, "RA1AA", "Both.", lines=keys_of(contest, "RA1AA", FIRST, FIRST + 1)),
        "own",
    )
    publish(contest)
    assert "Protest on 2 contacts upheld in part" in text_of(client.get("/contests/ours/entries/RA1AA/"))


def test_an_answer_after_final_results_calls_for_a_further_release(protest, client):
    publish(protest.contest, final=True)
    answer(client, protest, "dismiss")
    assert "have changed since the final release" in text_of(client.get(address("desk", protest.contest)))
