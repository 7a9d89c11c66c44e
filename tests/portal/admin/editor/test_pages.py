"""A chief judge's way through the editor: a draft, its review, saving, and what that does."""

import pytest
from django.contrib.auth.models import Permission
from django.core.files.uploadedfile import SimpleUploadedFile

from contests import registry
from judging.rules.definition import BadDefinition, load
from portal.admin.editor.sections import SECTIONS
from portal.models import Contest
from portal.workflow import draft_results
from portal.workflow.contests import change_settings
from portal.workflow.repeat import repeat_contest
from portal.workflow.runs import latest_result, stale_causes
from tests.fixtures.contests import in_days, judge_now, make_contest, publish
from tests.fixtures.review import address, text_of
from tests.pages import parse, texts

NEW = "/admin/portal/contest/add/"
MINI_TEST = registry.template_text("mini-test")


class Editor:
    """Sends each form as a browser would."""

    def __init__(self, client, contest):
        self.client, self.contest = client, contest

    def open(self, page="editor", **query):
        url = address(page, self.contest, **query)
        form = parse(self.client.get(url)).xpath("//*[@id='content-main']//form")[0]
        values = {}
        for name, value in form.form_values():
            values.setdefault(name, []).append(value)
        return lambda changes=None, **more: self.client.post(
            url, values | (changes or {}) | more, follow=True
        )

    def edit(self, section, changes=None, **more):
        return self.open(section=section)(changes, **more)

    def review(self):
        return self.client.get(address("editor_save", self.contest))

    def save(self, **more):
        return self.open("editor_save")(save="", **more)

    @property
    def regulation(self):
        return Contest.objects.get(pk=self.contest.pk).rules.regulation


@pytest.fixture
def editor(appoint, client_of, chief):
    return Editor(client_of(chief), appoint(make_contest("mini-test", "ours", start=in_days(9))))


@pytest.fixture
def judged(judged_contest, client_of, chief):
    return Editor(client_of(chief), judged_contest())


def test_a_change_is_a_draft_until_it_is_saved_and_then_a_version(editor):
    editor.edit("points", {"points[1].points": "2,5"})
    assert editor.regulation.points[0].points == 1
    assert "not saved yet" in text_of(editor.client.get(address("desk", editor.contest)))

    assert "not saved yet" not in text_of(editor.save(note="A typo"))

    [change] = editor.contest.regulation_changes.all()
    assert (editor.regulation.points[0].points, editor.regulation.name) == (2.5, "ours")
    assert (change.number, change.is_public, change.by.username) == (2, False, "chief")
    audit = text_of(editor.client.get(address("audit", editor.contest)))
    assert ("Version 2 of the regulation was saved" in audit, "A typo" in audit) == (True, True)


def test_looking_through_every_section_changes_nothing(judged):
    name = "title"
    for _section in SECTIONS:
        page = parse(judged.open(section=name)(go="next"))
        name = "".join(page.xpath("//button[@aria-current]/@value"))
    assert (name, "nothing to save" in text_of(judged.review())) == ("", True)
    assert judged.contest.regulation_drafts.count() == 0


def test_a_mistake_keeps_what_was_typed_across_pages_and_blocks_saving(editor):
    page = parse(editor.edit("points", {"points[1].points": "two"}, go="next"))
    assert page.xpath("//input[@name='points[1].points']/@value") == ["two"]
    assert texts(page, "//p[@class='mistake']") == ["A number such as 2 or 1.5 is needed, not “two”."]

    editor.edit("checking", {"checking.tolerance": "7"})
    assert "Points for a contact › Row 1 › Points: a number" in text_of(editor.save())
    assert editor.contest.regulation_changes.count() == 0

    editor.edit("points", {"points[1].points": "2"})
    editor.save()
    assert (editor.regulation.points[0].points, editor.regulation.checking.tolerance) == (2, 7)


def test_the_page_of_dates_moves_every_date_and_adds_a_tour_s_mode(editor):
    editor.edit("logs", {"logs.deadline": in_days(12)})
    editor.edit("dates", {"periods[1].modes": "SSB"}, move_to="2031-05-07")
    editor.save()
    saved = editor.regulation
    days = [f"{moment:%F}" for moment in (saved.periods[0].start, saved.logs.deadline)]
    assert (days, saved.modes) == (["2031-05-07", "2031-05-10"], ("CW", "SSB"))


def test_a_new_row_is_no_mistake_until_it_is_left_blank(editor):
    assert texts(parse(editor.edit("bands", do="segments add")), "//p[@class='mistake']") == []
    assert (
        texts(parse(editor.edit("bands", go="next")), "//p[@class='mistake']") == ["This must be given."] * 2
    )


def test_a_tried_contact_shows_its_arithmetic_and_becomes_an_example_that_guards_the_rules(editor):
    editor.edit("points", do="point_factors add")
    tried = editor.edit("points", {"point_factors[1].times": "3", "trial.their_call": "ua9aa"}, go="try")
    assert texts(parse(tried), "//*[@id='answer']//td") == ["1", "× 3", "1 × 3 = 3", "UA9AA"]
    editor.edit("points", go="keep")
    editor.save()
    [example] = editor.regulation.examples
    assert (example.their_call, example.points, example.multipliers) == ("UA9AA", 3, 1)

    editor.edit("points", {"points[1].points": "2"})
    assert "expects 3, but the rules give 2 × 3 = 6" in text_of(editor.save())
    editor.open("editor_save")(rework="")
    editor.save()
    assert editor.regulation.examples[0].points == 6


def test_a_contact_that_cannot_be_tried_says_why(editor):
    page = parse(editor.edit("points", {"trial.received": "hello"}, go="try"))
    assert "is not this contest's exchange" in texts(page, "//*[@id='trial']//p[@class='mistake']")[0]


def test_the_effect_is_shown_first_and_saving_leaves_the_release_alone(judged, visitor):
    contest, release = judged.contest, publish(judged.contest)
    results = visitor.get("/contests/ours/results.json").json()
    judged.edit("categories", do="categories remove 3")
    assert "“SO-MIX” is unknown" in text_of(judged.review())
    judged.edit("tables", do="teams remove")
    judged.edit("tables", {"tables[1].title.en": "Oblast"})

    review = parse(judged.review())
    assert "fit none of the regulation's categories" in texts(review, "//*[@id='preview']")[0]
    assert len(review.xpath("//*[@id='preview']//tbody/tr[th[starts-with(., 'RA1')]]")) == 6
    assert (contest.runs.count(), stale_causes(release.run)) == (1, [])

    judged.save(clauses="keep", note="By the federation's letter")

    assert stale_causes(release.run) == ["settings"]
    assert visitor.get("/contests/ours/results.json").json() == results
    assert contest.runs.get().rules.category_by_code("SO-MIX")
    assert "Oblast" not in visitor.get("/contests/ours/results/", headers={"Accept-Language": "en"}).text
    shown = texts(parse(visitor.get("/contests/ours/")), "//*[@id='rule-changes']")[0]
    assert ("By the federation's letter" in shown, "SO-MIX" in shown) == (True, True)
    assert stale_causes(judge_now(contest)) == []


def beside_the_form(page):
    return "".join(texts(parse(page), "//aside/*[@id='results']"))


def test_the_effect_on_the_results_stands_beside_every_form(judged):
    assert "Change something" in beside_the_form(judged.edit("points", go="results"))

    page = judged.edit("points", {"points[1].points": "40", "points[2].points": "40"}, go="results")
    shown, score = (
        beside_the_form(page),
        latest_result(judged.contest).entries.get(call="RA1AA").summary["score"],
    )
    assert f"Score: {score} → {score + 5 * (40 - 4)}" in shown
    assert (len(parse(page).xpath("//*[@id='results']//li/b")), "See them all" in shown) == (3, True)
    assert beside_the_form(judged.edit("points", go="awards")) == shown
    assert (judged.regulation.points[1].points, judged.contest.runs.count()) == (4, 1)

    faulty = beside_the_form(judged.edit("points", {"points[1].points": "many"}, go="results"))
    assert "your latest changes are not counted" in faulty
    restored = judged.edit("points", {"points[1].points": "2", "points[2].points": "4"}, go="results")
    assert "Change something" in beside_the_form(restored)


def test_without_logs_no_effect_is_promised(editor):
    assert beside_the_form(editor.edit("points", {"points[1].points": "2"})) == ""


def test_entrants_are_shown_the_words_that_changed(judged, visitor):
    judged.edit("points", {"points[2].points": "37"})
    judged.save(clauses="keep")
    marked = texts(parse(visitor.get("/contests/ours/")), "//*[@id='rule-changes']//mark")
    assert [words.split()[0].rstrip(".") for words in marked] == ["4", "37"]


def test_a_large_contest_is_previewed_by_a_worker(judged, monkeypatch, run_jobs):
    monkeypatch.setattr(draft_results, "MAX_QSOS_WHILE_WAITING", 5)
    page = judged.edit("points", {"points[1].points": "40", "points[2].points": "40"})
    assert all("are being judged" in text for text in (beside_the_form(page), text_of(judged.review())))
    run_jobs()
    assert "Only the score changes" in beside_the_form(judged.edit("points", go="results"))
    assert "Only the score changes" in text_of(judged.review())


def test_an_edited_built_in_shows_what_it_still_cites_and_asks_about_the_clauses(judged):
    judged.edit("checking", {"checking.tolerance": "5"})
    judged.edit("awards", {"champion.ru": "Чемпион области"})

    left = texts(parse(judged.review()), "//*[@id='inherited']//li")
    for words in ("Title: North-Western", "Clause numbers: ", "(in english): Champion of the North-Western"):
        assert any(words in line for line in left), left
    assert "say whether the clause numbers are right" in text_of(judged.save())

    judged.save(clauses="remove")
    assert (judged.regulation.clauses, judged.regulation.checking.tolerance) == ({}, 5)


def test_another_judge_s_change_is_kept_or_replaced_knowingly(editor, admin_user, client_of):
    other = Editor(client_of(admin_user), editor.contest)
    editor.edit("points", {"points[1].points": "2"})
    editor.edit("logs", {"logs.days": "9"})
    opened_earlier = editor.open("editor_save")
    other.edit("points", {"points[1].points": "3"})
    other.edit("checking", {"checking.tolerance": "7"})
    other.save()

    assert "was changed while this page was open" in text_of(opened_earlier(save=""))
    assert "confirm that your version" in text_of(editor.save())
    assert editor.regulation.points[0].points == 3

    editor.save(overrule="on")
    saved = editor.regulation
    assert (saved.points[0].points, saved.logs.days, saved.checking.tolerance) == (2, 9, 7)


def test_an_older_window_neither_loses_its_input_nor_overwrites_silently(editor):
    first, idle = editor.open(section="categories", show="categories[2]"), editor.open(section="categories")
    editor.edit("categories", do="categories remove 1")

    idle(go="points")
    answer = first({"categories[2].code": "SO-LOW"})

    assert "changed in another window" in text_of(answer)
    assert "SO-LOW" in answer.text
    editor.save()
    assert [each.code for each in editor.regulation.categories] == ["SO-LP", "SO-QRP"]


def test_the_short_form_is_a_version_too_and_cannot_undo_an_unseen_change(editor):
    settings = editor.open("settings")
    change_settings(editor.contest, {"tolerance": "9"})
    assert "Somebody changed the regulation" in text_of(settings(protest_days="3"))
    assert (editor.regulation.checking.tolerance, editor.contest.regulation_changes.get().number) == (9, 2)


def test_the_text_is_edited_and_downloaded_and_its_comments_outlive_the_forms(editor):
    text = editor.client.get(address("definition", editor.contest)).text
    refused = editor.open("editor_text")(text=text.replace("points = 1", "pionts = 4"))
    assert ("Did you mean “points”?" in text_of(refused), "pionts = 4" in refused.text) == (True, True)

    upload = SimpleUploadedFile(
        "r.toml", text.replace("points = 1", "# Пункт 9\npoints = 4").encode("cp1251", "replace")
    )
    editor.open("editor_text")(file=upload)
    editor.edit("checking", {"checking.tolerance": "7"})
    editor.save()

    saved = editor.client.get(address("definition", editor.contest)).text
    assert ("# Пункт 9\npoints = 4" in saved, load(saved).checking.tolerance) == (True, 7)
    assert editor.client.get(address("definition", editor.contest, version=1)).text == text


def test_an_earlier_version_comes_back_as_a_new_one(editor):
    editor.edit("points", {"points[1].points": "2"})
    editor.save()
    editor.open("versions")(version="1")
    editor.save()
    assert (editor.regulation.points[0].points, editor.contest.regulation_changes.count()) == (1, 2)


def test_a_deadline_before_the_end_is_a_mistake(editor):
    editor.edit("logs", {"logs.deadline": in_days(1)})
    assert "before the end of the contest" in texts(parse(editor.review()), "//*[@id='mistakes']")[0]


def test_a_draft_from_before_an_upgrade_keeps_its_last_sound_state(editor):
    editor.edit("points", {"points[1].points": "2"})
    draft = editor.contest.regulation_drafts.get()
    del draft.typed["checking"]["tolerance"]
    draft.save()
    editor.save()
    assert editor.regulation.points[0].points == 2


def test_a_discarded_draft_leaves_nothing(editor):
    editor.edit("points", {"points[1].points": "x"})
    editor.open("editor_save")(discard="")
    assert editor.contest.regulation_drafts.count() == 0


def test_a_contest_starts_from_a_template_an_earlier_contest_or_a_file(editor, chief):
    chief.user_permissions.add(Permission.objects.get(codename="add_contest"))
    editor.edit("points", {"points[1].points": "2"})
    editor.save()
    summaries = texts(parse(editor.client.get(NEW)), "//input[@type='radio']/following-sibling::span/small")
    assert (len(summaries), all(summaries)) == (5 + 10 + 1 + 1, True)

    file = SimpleUploadedFile("mine.toml", MINI_TEST.replace("points = 1", "points = 3").encode())
    starts = {
        "a": {"rules_name": "mini-test"},
        "b": {"rules_name": f"contest:{editor.contest.pk}"},
        "c": {"file": file},
    }
    for slug, start in starts.items():
        answer = editor.client.post(NEW, start | {"slug": slug, "day": "2031-05-07"})
        assert answer.url == address("editor", Contest.objects.get(slug=slug))

    made = [Contest.objects.get(slug=slug) for slug in starts]
    assert [each.rules.regulation.points[0].points for each in made] == [1, 2, 3]
    assert {(f"{load(each.definition).periods[0].start:%F}", bool(each.settings)) for each in made} == {
        ("2031-05-07", False)
    }

    refused = editor.client.post(NEW, {"file": SimpleUploadedFile("bad.toml", b"name = ")})
    assert ("not valid TOML" in text_of(refused), Contest.objects.count()) == (True, 4)


def test_a_new_contest_asks_for_another_s_logs_and_takes_its_date(other_judge, chief, client_of):
    chief.user_permissions.add(Permission.objects.get(codename="add_contest"))
    answer = client_of(chief).post(NEW, {"rules_name": "samara", "host": "theirs"}, follow=True)
    made = Contest.objects.get(slug="samara-2026")
    assert (made.logs_asked_from.slug, made.logs_from, made.start) == (
        "theirs",
        None,
        made.logs_asked_from.start,
    )
    assert "waits for the consent" in text_of(answer)


def test_a_run_keeps_its_regulation_when_the_module_is_upgraded(judged, monkeypatch):
    monkeypatch.setattr(registry, "by_name", lambda name: pytest.fail("The run must not ask for its module."))
    assert latest_result(judged.contest).rules.category_by_code("SO-MIX-YL")


def test_a_slip_that_an_earlier_version_stored_blocks_nothing_but_the_editor(editor, chief):
    chief.user_permissions.add(Permission.objects.get(codename="add_contest"))
    slipped = f"{editor.contest.definition}\n[[point_factors]]\ntimes = 2\nwhen = {{ their_cq_zone = 99 }}\n"
    Contest.objects.filter(pk=editor.contest.pk).update(definition=slipped)

    assert change_settings(editor.contest, {"tolerance": "7"}).rules.tolerance == 7
    assert repeat_contest(editor.contest, "next", "2031-05-07T17:00").start.year == 2031
    editor.client.post(
        NEW, {"rules_name": f"contest:{editor.contest.pk}", "slug": "new", "day": "2031-05-07"}
    )
    made = Editor(editor.client, Contest.objects.get(slug="new"))
    assert "99 is not between 1 and 40" in text_of(made.edit("points"))
    with pytest.raises(BadDefinition) as refusal:
        change_settings(editor.contest, {"deadline": in_days(1)})
    assert [problem.code for problem in refusal.value.problems] == ["definition_deadline_before_end"]
