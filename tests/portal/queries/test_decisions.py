from importlib import import_module

import pytest
from django.db.migrations.loader import MigrationLoader
from django.utils import translation

from judging.engine.rulings import Kind
from judging.findings import Proposal
from portal.models import Release
from portal.queries.decisions import decisions, whole_decisions
from portal.workflow.protests import dismiss_protest, file_protest
from portal.workflow.rulings import make_decision, make_ruling, revoke_decisions, revoke_ruling
from tests.fixtures.contests import publish
from tests.round_robin import FIRST, contacts, keys_of, portable, resubmit


def told(release, call=None):
    with translation.override("en"):
        return [(d.call, d.what, d.reason, d.author) for d in decisions(release, call)]


@pytest.fixture
def contest(judged_contest):
    return judged_contest()


def test_a_ruling_is_told_under_the_entrys_call_with_reason_and_author(judged_contest, judge):
    contest = judged_contest(portable(filed_as="RA1AA"))
    make_ruling(contest, judge, "call", "RA1AA", value="RA1AA/3", reason="As on the air.")
    release = publish(contest)
    expected = [("RA1AA/3", "The log's call is corrected to RA1AA/3.", "As on the air.", "Судьин С. С.")]
    assert (told(release), told(release, "RA1AA/3"), told(release, "RA1BB")) == (expected, expected, [])


def test_a_judges_login_is_never_published(contest, admin_user):
    make_ruling(contest, admin_user, "checklog", "RA1AA", reason="Asked for it.")
    assert told(publish(contest))[0][3] == ""


def test_only_the_answer_to_a_protest_is_told_and_only_from_the_next_release(contest, judge):
    first = publish(contest)
    protest = file_protest(contest, "RA1AA", "Ring me on 555-0100.", lines=keys_of(contest, "RA1AA", FIRST))
    file_protest(contest, "RA1BB", "Still open.")
    dismiss_protest(protest, judge, answer="It did count.")
    assert (told(first), told(publish(contest))) == (
        [],
        [("RA1AA", "Protest on 1 contact dismissed", "It did count.", "Судьин С. С.")],
    )


def test_a_published_ruling_stays_in_its_release_and_its_revocation_is_told_in_the_next(
    contest, judge, chief
):
    made = make_ruling(contest, judge, "disqualify", "RA1AA", reason="Too much power.")
    first = publish(contest)
    revoke_ruling(made, chief, reason="Not proven.")
    assert (told(publish(contest)), told(first)) == (
        [("RA1AA", "Ruling revoked: The entry is disqualified.", "Not proven.", "Главнов Г. Г.")],
        [("RA1AA", "The entry is disqualified.", "Too much power.", "Судьин С. С.")],
    )


def test_a_ruling_revoked_before_it_was_published_is_never_told(contest, judge):
    publish(contest)
    revoke_ruling(
        make_ruling(contest, judge, "disqualify", "RA1AA", reason="A slip."), judge, reason="A slip."
    )
    assert told(publish(contest)) == []


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([FIRST], []),
        (
            [FIRST, FIRST + 1],
            ["Voided: 2 contacts (16:05 RA1BB, 16:15 RA1CC) (1 of these contacts is no longer in the log)"],
        ),
    ],
)
def test_a_ruling_is_told_only_as_far_as_it_was_applied(contest, judge, lines, expected):
    make_ruling(contest, judge, "void", "RA1AA", lines=keys_of(contest, "RA1AA", *lines), reason="Arranged.")
    resubmit(contest, "RA1AA", contacts()["RA1AA"][1:])
    assert [what for _call, what, *_rest in told(publish(contest))] == expected


def test_the_number_of_queries_does_not_grow(contest, judge, chief, django_assert_max_num_queries):
    publish(contest)
    for call in contacts():
        make_ruling(contest, chief, "penalty", call, value="1", reason="A wide signal.")
        dismiss_protest(file_protest(contest, call, "Why?"), judge, answer="See the ruling.")
    release = Release.objects.get(pk=publish(contest).pk)
    with django_assert_max_num_queries(6):
        assert len(decisions(release)) == 12


def numbered(release):
    return [(each.number, each.kind, each.call) for each in whole_decisions(release)]


def test_a_decision_is_one_row_under_its_own_number_and_so_is_its_revocation(contest, judge):
    revoke_ruling(make_ruling(contest, judge, "admit", "RA1AA", reason="A slip."), judge, reason="A slip.")
    proposals = [Proposal(Kind.CHECKLOG, call) for call in ("RA1BB", "RA1CC")]
    make_decision(contest, judge, proposals, reason="Late.", overrides="13.1")
    first = publish(contest)
    revoke_decisions(contest, judge, [2], reason="In time.")

    assert numbered(first) == [(2, "ruling", "RA1BB, RA1CC")]
    assert numbered(publish(contest)) == [(2, "revocation", "RA1BB, RA1CC")]
    assert [what for _call, what, *_rest in told(first, "RA1CC")] == [
        "The log is made a check log. This is an exception to clause 13.1 of the regulation."
    ]


def test_rulings_stored_by_1_0_take_the_numbers_of_the_latest_protocol_and_older_ones_keep_theirs(
    contest, judge, chief
):
    def rule(call, by=judge, reason="Late."):
        return make_ruling(contest, by, "checklog", call, reason=reason)

    revoke_ruling(rule("RA1FF"), judge, reason="Never published.")
    revoked, _kept = rule("RA1AA"), rule("RA1BB", chief)
    first = publish(contest)
    revoke_ruling(revoked, judge, reason="In time.")
    second = publish(contest)
    for call, reason in (("RA1CC", "One click."), ("RA1DD", "One click."), ("RA1EE", "Another.")):
        rule(call, reason=reason)

    [name] = [name for app, name in MigrationLoader(None).graph.nodes if name.endswith("_number_decisions")]
    models = MigrationLoader(None).project_state().apps
    import_module(f"portal.migrations.{name}").number_decisions(models, None)

    first, second = (Release.objects.get(pk=each.pk) for each in (first, second))
    assert numbered(first) == [(1, "ruling", "RA1AA"), (2, "ruling", "RA1BB")]
    assert numbered(second) == [(1, "ruling", "RA1BB"), (2, "revocation", "RA1AA")]
    stored = {ruling.call[-2:]: ruling.number for ruling in contest.rulings.all()}
    assert stored == {"BB": 1, "AA": 2, "FF": 3, "CC": 4, "DD": 4, "EE": 5}
    assert contest.rulings.get(by_chief=True).call == "RA1BB"
