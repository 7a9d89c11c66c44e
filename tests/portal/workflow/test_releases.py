from datetime import timedelta

import pytest
from django.utils import timezone, translation

from judging.engine.rulings import Kind
from portal.models import Letter, Release
from portal.workflow import NotAllowed, releases
from portal.workflow.contests import change_settings
from portal.workflow.protests import dismiss_protest, file_protest
from portal.workflow.releases import Seen, publish_release
from portal.workflow.rulings import make_ruling
from tests.builders import cabrillo, qso
from tests.fixtures.contests import judge_now, publish
from tests.fixtures.pairs import with_logs
from tests.fixtures.together import together


@pytest.fixture(autouse=True)
def _logs(contest, _default_language):
    with_logs(contest)
    translation.activate("en")


def end_protests(minutes_ago):
    until = timezone.now() - timedelta(minutes=minutes_ago)
    Release._base_manager.update(published_at=until - timedelta(days=10), protests_until=until)


def penalise(contest, chief):
    make_ruling(contest, chief, Kind.PENALTY, "RA1AAA", value="5", reason="Invented.")


def test_nothing_is_published_before_a_run(contest):
    with pytest.raises(NotAllowed, match="not been judged"):
        publish_release(contest, final=False)


def test_a_stale_run_is_refused_with_the_cause(contest, chief):
    judge_now(contest)
    penalise(contest, chief)
    with pytest.raises(NotAllowed, match="Changed since the last run: rulings"):
        publish_release(contest, final=False)


def test_only_a_chief_judge_of_this_contest_publishes(contest, chief, judge, other_judge):
    judge_now(contest)
    for user in (judge, other_judge):
        with pytest.raises(NotAllowed, match="Only the chief judge"):
            publish_release(contest, final=False, by=user)
    assert publish_release(contest, final=False, by=chief).published_by == chief


def test_releases_are_numbered_and_each_preliminary_one_opens_a_window(contest):
    published = [publish(contest), publish(contest)]
    assert [(r.number, r.protests_until - r.published_at) for r in published] == [
        (1, timedelta(days=10)),
        (2, timedelta(days=10)),
    ]


def test_final_results_wait_for_preliminary_ones(contest):
    judge_now(contest)
    with pytest.raises(NotAllowed, match="no preliminary results"):
        publish_release(contest, final=True)


def test_a_contest_without_protests_goes_straight_to_final_results(contest):
    judge_now(change_settings(contest, {"protest_days": "0"}))
    assert publish_release(contest, final=True).is_final


def test_final_results_wait_through_the_last_minute_for_protests(contest, monkeypatch):
    last = publish(contest).protests_until.replace(second=59, microsecond=0)
    monkeypatch.setattr(timezone, "now", lambda: last)
    with pytest.raises(NotAllowed, match="not over"):
        publish_release(contest, final=True)
    monkeypatch.setattr(timezone, "now", lambda: last + timedelta(seconds=1))
    assert publish_release(contest, final=True).number == 2


def test_a_window_that_was_announced_is_not_cut_short_by_a_setting(contest):
    publish(contest)
    judge_now(change_settings(contest, {"protest_days": "0"}))
    with pytest.raises(NotAllowed, match="not over"):
        publish_release(contest, final=True)


def test_final_results_wait_for_an_open_protest(contest, chief):
    publish(contest)
    protest = file_protest(contest, "RA1AAA", "Invented.")
    end_protests(minutes_ago=2)
    with pytest.raises(NotAllowed, match="still open"):
        publish_release(contest, final=True, early_reason="  ")
    dismiss_protest(protest, chief, answer="No.")
    assert publish_release(contest, final=True).is_final


def test_a_reason_not_to_wait_is_kept_in_the_release_and_the_audit_trail(contest):
    publish(contest)
    release = publish_release(contest, final=True, early_reason=" All agreed. ")
    assert (release.early_reason, contest.audit.last().details["reason"]) == ("All agreed.", "All agreed.")


def test_a_release_that_needed_no_reason_is_not_marked_early(contest):
    publish(contest)
    end_protests(minutes_ago=2)
    assert publish_release(contest, final=True, early_reason="Just in case.").early_reason == ""


@pytest.mark.parametrize("options", [{"final": True}, {"final": False, "note": "A note."}])
def test_after_final_results_comes_only_a_final_release_with_a_note(contest, options):
    publish(contest, final=True)
    with pytest.raises(NotAllowed, match="A correction is a new final release"):
        publish_release(contest, **options)


def test_a_correction_says_what_changed_and_leaves_the_earlier_release_alone(contest, chief):
    first = publish(contest, final=True)
    penalise(contest, chief)
    judge_now(contest)
    second = publish_release(contest, final=True, note="A penalty was overlooked.")
    figures = {
        c["name"]: (c["after"]["score"], c["after"]["place"]) for c in second.changes if not c["is_team"]
    }
    assert figures == {"RA1AAA": (3, 3), "RA1BBB": (4, 1), "RA1CCC": (4, 1)}
    assert Release.objects.get(pk=first.pk).run.entries.get(call="RA1AAA").summary["score"] == 8


def test_results_that_the_publisher_has_not_seen_are_refused(contest):
    seen = Seen(judge_now(contest).pk, 0)
    judge_now(contest)
    with pytest.raises(NotAllowed, match="judged again"):
        publish_release(contest, final=False, seen=seen)


@pytest.mark.django_db(transaction=True)
def test_of_two_simultaneous_publishers_one_publishes_and_entrants_get_one_letter(contest):
    seen = Seen(judge_now(contest).pk, 0)
    outcomes = together(*[lambda: publish_release(contest, final=False, seen=seen)] * 2)
    assert sorted(type(outcome).__name__ for outcome in outcomes) == ["NotAllowed", "Release"]
    assert (Release.objects.count(), Letter.objects.count()) == (1, 3)


def test_a_fault_while_announcing_leaves_no_release(contest, monkeypatch):
    judge_now(contest)
    monkeypatch.setattr(releases, "announce_release", lambda release: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        publish_release(contest, final=False)
    assert (Release.objects.count(), contest.audit.filter(action="released").count()) == (0, 0)


def test_each_entrant_with_an_address_is_told_their_own_result_in_their_language(
    contest, run_jobs, mailoutbox
):
    contest.submissions.filter(call="RA1AAA").update(language="en")
    contest.submissions.filter(call="RA1CCC").update(email="")
    publish(contest, note="Q&A <soon>")
    run_jobs()
    letters = {letter.to[0]: letter for letter in mailoutbox}
    english, russian = letters.pop("ra1aaa@example.org"), letters.pop("ra1bbb@example.org")
    assert letters == {}
    assert english.subject.startswith("RA1AAA: preliminary results.")
    for text in (
        "The score of RA1AAA: 8.",
        "Place: 1 (Main standings, SO-MIX).",
        "Q&A <soon>",
        "file a protest",
    ):
        assert text in english.body
    assert "Результат RA1BBB: 4." in russian.body
    links = [submission.private_url in english.body for submission in contest.submissions.order_by("call")]
    assert links == [True, False, False]


def test_more_entrants_take_no_more_queries_to_announce(contest, django_assert_max_num_queries):
    calls = [f"RA1A{first}{second}" for first in "BCDEFG" for second in "ABCDEFGHIJ"]
    judge_now(with_logs(contest, *(cabrillo(call, qso(call, "RA1AAA")) for call in calls)))
    with django_assert_max_num_queries(20):
        publish_release(contest, final=False)
    assert Letter.objects.count() == 63
