import os
import subprocess
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.utils import translation

from contests.registry import template_text
from portal.management.commands import contest as command
from portal.models import Contest, LogVersion, Run
from tests.fixtures.contests import judge_now, publish
from tests.fixtures.pairs import LOGS, with_logs
from tests.fixtures.programs import WSEM


def wsem(*arguments):
    out, err = StringIO(), StringIO()
    with translation.override("en"):
        call_command("contest", *map(str, arguments), stdout=out, stderr=err)
    return out.getvalue(), err.getvalue()


def test_create_takes_dates_and_settings(db):
    out, err = wsem(
        "create", "samara", "--slug", "cup", "--start", "2027-04-24T19:00+03:00", "--set", "tolerance=3"
    )
    assert Contest.objects.get().settings == {"start": "2027-04-24T16:00Z", "tolerance": "3"}
    assert (out.splitlines()[1:4], err) == (
        [
            "Starts: 24 April 2027, 16:00 UTC",
            "Ends: 24 April 2027, 19:59 UTC",
            "Logs until: 29 April 2027, 23:59 UTC",
        ],
        "",
    )


def test_a_contest_keeps_its_own_copy_of_a_template_or_a_file_and_is_copied_whole(db, tmp_path):
    path = tmp_path / "cup.toml"
    text = template_text("cup-of-russia").replace('ru = "Кубок России', 'ru = "2026: Кубок России', 1)
    path.write_text(f"# Ours\n{text}", encoding="utf-8")
    wsem("create", "mini-test", "--slug", "weekly")
    wsem("create", path, "--slug", "cup", "--set", "tolerance=7", "--deadline", "2026-01-12T09:00")
    path.unlink()

    out, _err = wsem("copy", "cup", "--slug", "next", "--start", "2027-01-09T13:00")

    copy = Contest.objects.get(slug="next")
    assert Contest.objects.get(slug="weekly").definition == template_text("mini-test")
    assert out.splitlines()[2:4] == [
        "Ends: 10 January 2027, 07:59 UTC",
        "Logs until: 11 January 2027, 09:00 UTC",
    ]
    assert (copy.definition[:6], copy.rules.tolerance, copy.rules.title.ru[:4]) == ("# Ours", 7, "2027")


def test_every_mistake_of_a_file_is_named(db, tmp_path):
    (path := tmp_path / "cup.toml").write_text(
        template_text("mini-test").replace("tours =", "turs =").replace("80m", "81m"), "utf-8"
    )
    with pytest.raises(CommandError, match=r"(?s)81m.*turs"):
        wsem("create", path, "--slug", "cup")


def test_a_deadline_before_the_end_is_only_a_warning(db):
    _out, err = wsem("create", "fo-champ", "--slug", "cup", "--deadline", "2026-04-25T17:00")
    assert (Contest.objects.count(), "due before the contest ends" in err) == (1, True)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("create nonesuch --slug cup", "Choose from: fo-champ"),
        ("create docs/examples/nrau_baltic.py --slug cup", "There are no rules"),
        ("create fo-champ --slug ours", "already a contest named ours"),
        ("create fo-champ --slug кубок", "Latin letters"),
        ("create fo-champ --slug=", "Latin letters"),
        ("create fo-champ --slug cup --start soon", "soon"),
        ("create fo-champ --slug cup --set tolerance=-1", "tolerance"),
        ("create fo-champ --slug cup --set colour=red", "no setting “colour”"),
        ("create fo-champ --slug cup --set tolerance", "KEY=VALUE"),
        ("copy ours --slug ours --start 2027-04-24T16:00", "already a contest named ours"),
        ("copy ours --slug next --start soon", "soon"),
        ("import nonesuch .", "no contest named nonesuch. There are: ours"),
        ("import ours /no/such/folder", "no such file or folder"),
        ("judge ours", "no logs to judge"),
        ("publish ours --preliminary", "not been judged"),
        ("publish ours --preliminary --reason why", "goes with --final"),
    ],
)
def test_a_mistake_is_named(contest, arguments, message):
    with pytest.raises(CommandError, match=message):
        wsem(*arguments.split())
    assert Contest.objects.count() == 1


def test_import_takes_a_folder_and_lists_what_it_rejected(contest, tmp_path):
    for number, data in enumerate([*LOGS, b"Dear judges"]):
        (tmp_path / f"{number}.log").write_bytes(data)
    rejected, total = wsem("import", "ours", tmp_path)[0].splitlines()
    assert (rejected[:7], total) == ("3.log: ", "Logs imported: 3. Files rejected: 1.")


def test_an_import_without_any_log_fails(contest, tmp_path):
    with pytest.raises(CommandError, match="No log was found"):
        wsem("import", "ours", tmp_path)


def test_judge_waits_for_a_real_worker(worker, contest):
    out, _err = wsem("judge", with_logs(contest).slug)
    assert (out.splitlines()[-1], Run.objects.get().state) == ("3 logs judged.", "done")


def test_a_failed_run_ends_the_process_with_a_sentence_and_status_1(worker, contest):
    with_logs(contest)
    LogVersion.objects.update(data=b"")
    done = subprocess.run(
        [*WSEM, "contest", "judge", "ours"],
        capture_output=True,
        text=True,
        env=os.environ | {"LANGUAGE": "en"},
    )
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert "The stored log of RA1AAA can no longer be read" in done.stderr


def test_judge_gives_up_without_a_worker_and_leaves_the_run_queued(contest, monkeypatch):
    monkeypatch.setattr(command, "WORKER_PATIENCE_SECONDS", 0.2)
    with pytest.raises(CommandError, match="No worker is running"):
        wsem("judge", with_logs(contest).slug)
    assert Run.objects.get().state == "queued"


def test_judge_tells_a_silent_redis_from_a_missing_worker(contest, redis_down, settings, monkeypatch):
    settings.REDIS_IS_EMBEDDED = False
    monkeypatch.setattr(command, "WORKER_PATIENCE_SECONDS", 0.2)
    with pytest.raises(CommandError, match="Check REDIS_URL"):
        wsem("judge", with_logs(contest).slug)


def test_publish_gives_the_address_of_the_results(contest, settings):
    judge_now(with_logs(contest))
    assert wsem("publish", "ours", "--preliminary")[0].splitlines() == [
        "Published: Preliminary results, release 1.",
        f"{settings.SITE_URL}/contests/ours/results/",
    ]


def test_final_results_before_the_end_of_protests_need_a_reason(contest):
    publish(with_logs(contest))
    with pytest.raises(CommandError, match="not over"):
        wsem("publish", "ours", "--final")
    wsem("publish", "ours", "--final", "--reason", "All agreed.", "--note", "Thank you.")
    release = contest.current_release()
    assert (release.is_final, release.early_reason, release.note) == (True, "All agreed.", "Thank you.")


def test_create_sets_up_a_new_data_folder_and_other_steps_point_at_it(tmp_path):
    environment = {key: value for key, value in os.environ.items() if key != "DATABASE_URL"}
    environment |= {"WSEM_DATA": str(tmp_path), "LANGUAGE": "en"}
    before, created = (
        subprocess.run([*WSEM, "contest", *arguments], capture_output=True, text=True, env=environment)
        for arguments in (["judge", "cup"], ["create", "fo-champ", "--slug", "cup"])
    )
    assert (before.returncode, "Check WSEM_DATA" in before.stderr, created.returncode) == (1, True, 0)
