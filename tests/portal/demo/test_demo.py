import pytest
from django.core.management import CommandError, call_command

from judging.writers.sample import sample_log
from portal.demo import contests as demo_contests
from portal.models import Contest, Letter, LogVersion, Submission
from portal.workflow.findings import open_findings
from portal.workflow.intake.answers import Sender
from portal.workflow.intake.uploads import Delivery
from portal.workflow.runs import is_stale, judge_run, latest_result, request_run
from tests.terminal import wsem


@pytest.fixture
def demo(admin_user):
    call_command("demo", verbosity=0)
    return {contest.slug: contest for contest in Contest.objects.all()}


def test_the_demo_has_every_regulation_and_something_to_do(demo):
    assert {slug: (c.rules_name, c.stage(c.current_release())) for slug, c in demo.items()} == {
        "demo-open": ("fo-champ", "receiving"),
        "demo-fo-champ": ("fo-champ", "final"),
        "demo-oblast": ("fo-champ", "preliminary"),
        "demo-cup": ("regional-cup", "upcoming"),
        "demo-samara": ("samara", "upcoming"),
        "demo-st-petersburg": ("st-petersburg", "judging"),
        "demo-ural-time": ("ural-time", "preliminary"),
        "demo-youth-zonal": ("youth-zonal", "final"),
    }
    oblast = demo["demo-oblast"]
    ranked = {
        entry["subject"]
        for entry in latest_result(oblast).summary["entries"]
        if entry["place"] and entry["standing"] == "main"
    }
    assert (bool(oblast.definition), oblast.logs_from, ranked) == (True, demo["demo-fo-champ"], {"VO"})
    disputed = demo["demo-ural-time"]
    run = latest_result(disputed)
    assert (open_findings(run)[0].code, is_stale(run)) == ("clock_offset", False)
    assert [(protest.state, bool(protest.lines)) for protest in disputed.protests.all()] == [("open", True)]
    assert (all(contest.is_demo for contest in demo.values()), Letter.objects.count()) == (True, 0)

    call_command("demo", verbosity=0)
    assert Contest.objects.count() == len(demo)


def test_the_sample_log_is_confirmed_in_the_open_contest(demo):
    contest = demo["demo-open"]
    Delivery(contest, [sample_log(contest.rules)], Sender()).store()
    judge_run(request_run(contest).pk)
    entry = latest_result(contest).entries.get(version__by_judge=False)
    assert (entry.summary["status"], entry.summary["score"]) == ("scored", entry.claimed_score)


def test_a_demo_interrupted_before_each_release_and_protest_is_finished_later(admin_user, monkeypatch):
    interrupted = set()

    def failing_once(step):
        def take(contest, *args, **options):
            if (moment := (step, contest.slug, options.get("final"))) not in interrupted:
                interrupted.add(moment)
                raise KeyboardInterrupt
            return step(contest, *args, **options)

        return take

    for name in ("publish_release", "file_protest"):
        monkeypatch.setattr(demo_contests, name, failing_once(getattr(demo_contests, name)))
    for _ in range(6):
        with pytest.raises(KeyboardInterrupt):
            call_command("demo", verbosity=0)
    call_command("demo", verbosity=0)
    made = {
        c.slug: (c.releases.count(), c.rulings.count(), c.protests.count()) for c in Contest.objects.all()
    }
    assert {slug: counts for slug, counts in made.items() if any(counts)} == {
        "demo-fo-champ": (2, 1, 0),
        "demo-oblast": (1, 0, 0),
        "demo-ural-time": (1, 0, 1),
        "demo-youth-zonal": (1, 0, 0),
    }
    assert (LogVersion.objects.count(), Letter.objects.count()) == (Submission.objects.count(), 0)
    assert Contest.objects.get(slug="demo-oblast").regulation_changes.count() == 1


def test_the_demo_needs_an_administrator(db):
    with pytest.raises(CommandError, match="createsuperuser"):
        call_command("demo")


def test_an_empty_data_folder_gets_a_message(tmp_path):
    outcome = wsem("demo", WSEM_DATA=str(tmp_path), DATABASE_URL="")
    assert (outcome.status, "createsuperuser" in outcome.err) == (1, True)
