"""The contest's own page, runs and releases, as a judge clicks through them."""

from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from portal.models import Release
from portal.workflow.protests import file_protest
from portal.workflow.rulings import make_ruling
from tests import round_robin
from tests.fixtures.contests import in_days, judge_now, publish
from tests.fixtures.review import address, text_of
from tests.judging.readers.samples import zipped
from tests.pages import parse, rows, texts


@pytest.fixture
def desk(client_of, chief):
    return client_of(chief)


def next_step(client, contest):
    page = parse(client.get(address("desk", contest)))
    return texts(page, "//*[@aria-current='step']")[0], texts(
        page, "//*[@class='next-step']//*[contains(@class, 'button ')]"
    )[0]


def confirm(client, contest, kind, **typed):
    """Open the confirmation, and send it."""
    [form] = parse(client.get(address(f"publish_{kind}", contest))).xpath("//*[@id='content-main']//form")
    return client.post(address(f"publish_{kind}", contest), {**form.fields, **typed}, follow=True)


def close_the_window(contest):
    Release._base_manager.filter(contest=contest).update(protests_until=timezone.now() - timedelta(minutes=1))


def test_the_desk_names_the_stage_and_the_next_step_from_import_to_diplomas(contest, desk, run_jobs):
    steps = [next_step(desk, contest)]
    archive = zipped({f"{n}.log": data for n, data in enumerate(round_robin.files())})
    for action in (
        lambda: desk.post(address("import", contest), {"files": SimpleUploadedFile("all.zip", archive)}),
        lambda: desk.post(address("judge", contest)),
        run_jobs,
        lambda: confirm(desk, contest, "preliminary"),
        lambda: close_the_window(contest),
        lambda: confirm(desk, contest, "final"),
    ):
        action()
        steps.append(next_step(desk, contest))

    assert steps == [
        ("Judging", "Import logs"),
        ("Judging", "Run judging"),
        ("Judging", "Watch the run"),
        ("Judging", "Publish preliminary results"),
        ("Preliminary results", "See the published results"),
        ("Preliminary results", "Publish final results"),
        ("Final results", "Protocol and diplomas"),
    ]


def test_findings_and_protests_come_before_publishing(judged_contest, desk):
    contest = judged_contest(round_robin.shifted())
    assert next_step(desk, contest)[1] == "Review the findings"
    publish(contest)
    file_protest(contest, "RA1BB", "I disagree.")
    assert next_step(desk, contest)[1] == "Answer the protests"
    assert texts(parse(desk.get(address("desk", contest))), "//ul[@class='attention']/li") == [
        "1 protest is open.",
        "1 finding is not reviewed.",
    ]


def test_while_logs_are_coming_in_the_desk_does_not_urge_publishing(judged_contest, desk):
    assert next_step(desk, judged_contest(deadline=in_days(1))) == (
        "Receiving logs",
        "Look at the scores so far",
    )


def test_an_ordinary_judge_is_not_sent_to_publish(judged_contest, judge, client_of):
    assert next_step(client_of(judge), judged_contest())[1] == "Scores and check reports"


def test_an_import_says_what_became_of_each_file(judged_contest, desk):
    contest, logs = judged_contest(), round_robin.files(round_robin.miscopied())
    files = {
        "a.log": logs[0],
        "b.log": logs[1],
        "g.log": logs[1].replace(b"RA1BB", b"RA1GG"),
        "<b>.doc": b"Hello",
    }

    page = text_of(
        desk.post(address("import", contest), {"files": SimpleUploadedFile("all.zip", zipped(files))})
    )

    assert "New: RA1GG In place of an earlier log: RA1AA Here already, unchanged: RA1BB" in page
    assert ("Files rejected: 1" in page, "<b>.doc" in page) == (True, True)


def test_a_contest_without_logs_is_not_judged(contest, desk):
    assert "no logs to judge" in text_of(desk.post(address("judge", contest), follow=True))
    assert contest.runs.count() == 0


def test_a_run_s_page_shows_progress_then_which_scores_and_places_changed(
    judged_contest, desk, chief, run_jobs
):
    contest = judged_contest()
    before = round_robin.results(contest.runs.get())["RA1AA"]
    make_ruling(contest, chief, "penalty", "RA1AA", value="20", reason="Power.")
    page = desk.post(address("judge", contest)).url
    assert desk.get(f"{page}progress/").json() == {
        "pending": True,
        "state": "Waiting in the queue",
        "percent": 0,
        "unattended": True,
    }

    run_jobs()

    assert desk.get(f"{page}progress/").json()["percent"] == 100
    [row] = [" ".join(row) for row in rows(parse(desk.get(page))) if row[0] == "RA1AA"]
    assert (f"{before[2]} → {before[2] - 20}" in row, f"{before[3]} → 6" in row) == (True, True)


def test_a_failed_run_says_why_and_the_desk_points_to_it(judged_contest, desk, run_jobs, monkeypatch):
    contest = judged_contest()
    monkeypatch.setattr(type(contest.rules), "points", lambda *arguments: 1 / 0)
    page = desk.post(address("judge", contest)).url

    run_jobs()

    assert "a fault in the program or the rule module" in text_of(desk.get(page))
    assert "ZeroDivisionError" in text_of(desk.get(page))
    assert "The last run failed." in text_of(desk.get(address("desk", contest)))


def test_a_run_that_went_stale_while_the_page_was_open_is_not_published(judged_contest, desk, chief):
    contest = judged_contest()
    [form] = parse(desk.get(address("publish_preliminary", contest))).xpath("//*[@id='content-main']//form")
    make_ruling(contest, chief, "checklog", "RA1AA", reason="Late.")

    page = text_of(
        desk.post(address("publish_preliminary", contest), {**form.fields, "note": "My long note."})
    )

    assert ("Changed since the last run: rulings." in page, "My long note." in page) == (True, True)
    assert contest.releases.count() == 0


def test_early_final_results_need_a_reason_and_a_correction_needs_a_note(judged_contest, desk, chief):
    contest = judged_contest()
    confirm(desk, contest, "preliminary")
    assert "is not over" in text_of(confirm(desk, contest, "final"))
    confirm(desk, contest, "final", reason="All agreed.")
    make_ruling(contest, chief, "disqualify", "RA1FF", reason="Power.")
    judge_now(contest)
    confirm(desk, contest, "final")
    confirm(desk, contest, "final", note="RA1FF is disqualified.")

    assert list(contest.releases.order_by("number").values_list("is_final", "early_reason", "note")) == [
        (False, "", ""),
        (True, "All agreed.", ""),
        (True, "", "RA1FF is disqualified."),
    ]
    assert "RA1FF is disqualified." in text_of(desk.get(address("releases", contest)))


@pytest.mark.parametrize("language", ["ru", "en"])
def test_the_audit_trail_tells_every_action_in_a_sentence(busy_contest, chief, client_of, language):
    told = [row[-1] for row in rows(parse(client_of(chief, language).get(address("audit", busy_contest))))]
    assert (len(told), [text for text in told if "{" in text]) == (busy_contest.audit.count(), [])


def test_the_audit_trail_gives_author_and_reason_and_filters_by_call(busy_contest, desk):
    found = rows(parse(desk.get(address("audit", busy_contest, call="ra1bb", judges=""))))
    assert [(row[1], row[2].endswith("Reason given: Arranged.")) for row in found] == [("member", True)]
