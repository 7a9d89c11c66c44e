"""The category and traits chosen on the upload form, under any regulation."""

from judging.writers.sample import sample_log
from portal.cli import main
from portal.models import LogVersion
from tests.builders import cabrillo
from tests.fixtures.contests import in_days
from tests.fixtures.senders import file_of, log_of
from tests.pages import parse, texts


def new_year_log(call, other):
    return cabrillo(
        call, f"QSO: 3520 CW 2026-01-11 0510 {call} 599 50 {other} 599 50", CONTEST="OLD-NEW-YEAR"
    )


def test_the_choice_holds_in_judging_and_in_the_bundle(make_contest, visitor, publish, tmp_path):
    contest = make_contest("old-new-year", "open", deadline=in_days(1))
    form = parse(visitor.get("/contests/open/"))
    assert texts(form, "//select[@name='overlay']/option")[1:3] == ["Over 100 (OVER-100)", "Juniors (JUNIOR)"]

    for call, other, choice in (
        ("RA1AAA", "RA1BBB", {"category": "MO", "overlay": "JUNIOR"}),
        ("RA1BBB", "RA1AAA", {}),
    ):
        visitor.post("/contests/open/upload/", {"file": file_of(new_year_log(call, other)), **choice})

    summary = publish(contest).run.summary
    assert [entry["category"] for entry in summary["entries"]] == ["MO", "SO"]
    ranked = {each["code"]: [entry["call"] for entry in each["entries"]] for each in summary["rankings"]}
    assert ranked["junior"] == ["RA1AAA"]
    (tmp_path / "bundle.zip").write_bytes(visitor.get("/contests/open/bundle.zip").getvalue())
    assert main(["verify", str(tmp_path / "bundle.zip")]) == 0


def test_the_same_file_with_another_choice_is_a_change_and_with_the_same_none(open_contest, visitor):
    for category in ("", "SO-SSB", "SO-SSB", ""):
        visitor.post("/contests/open/upload/", {"file": file_of(log_of()), "category": category})
    assert [version.category for version in LogVersion.objects.order_by("pk")] == ["SO-MIX", "SO-SSB"]


def test_a_choice_that_the_log_rules_out_is_pointed_out(make_contest, visitor):
    name, data = sample_log(make_contest("ural-time", "open", deadline=in_days(1)).rules)
    page = visitor.post(
        "/contests/open/upload/", {"file": file_of(data, name), "category": "SO15"}, follow=True
    )
    assert "You chose SO15, but the rest of the log" in page.text


def test_a_category_that_the_contest_lacks_is_refused(open_contest, visitor):
    response = visitor.post("/contests/open/upload/", {"file": file_of(log_of()), "category": "SO-FT8"})
    assert (response.status_code, "Choose again" in response.text, LogVersion.objects.count()) == (
        400,
        True,
        0,
    )


def test_the_private_page_changes_a_trait_and_has_few_blank_operators(make_contest, visitor):
    contest = make_contest("old-new-year", "open", deadline=in_days(1))
    link = visitor.post("/contests/open/upload/", {"file": file_of(new_year_log("RA1AAA", "RA1BBB"))}).url
    assert len(parse(visitor.get(f"{link}details/")).xpath("//input[contains(@name, 'birth')]")) == 4

    visitor.post(f"{link}details/", {"overlay": "OVER-100"})

    assert contest.submissions.get().current.read(contest.rules).header.declared.overlay == "OVER-100"
