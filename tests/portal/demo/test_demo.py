import pytest
from django.core.management import CommandError, call_command

from judging.writers.sample import sample_log
from portal.models import Contest, Letter
from portal.workflow.findings import open_findings
from portal.workflow.intake.answers import Sender
from portal.workflow.intake.uploads import Delivery
from portal.workflow.runs import is_stale, judge_run, latest_result, request_run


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


def test_the_demo_needs_an_administrator(db):
    with pytest.raises(CommandError, match="createsuperuser"):
        call_command("demo")
