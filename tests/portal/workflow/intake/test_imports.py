from judging.core.log import Intake
from judging.readers import File
from portal.models import Letter, Upload
from portal.workflow.intake.imports import import_logs
from tests.builders import cabrillo, qso

LOG = cabrillo("RA1AAA", qso("RA1AAA", "RA1BBB"))


def test_a_judges_import_is_in_time_and_complete_whatever_it_lacks(make_contest):
    contest = make_contest()
    log = cabrillo("RA1AAA", qso("RA1AAA", "RA1BBB"), EMAIL=None, OPERATORS=None)
    [version] = import_logs(contest, [File("RA1AAA.LOG", log)]).versions
    assert version.intake(contest.rules) is Intake.IN_TIME


def test_an_import_lists_what_is_no_log_and_takes_the_rest(make_contest):
    imported = import_logs(make_contest(), [File("notes.txt", b"hello"), File("RA1AAA.LOG", LOG)])
    assert [version.submission.call for version in imported.versions] == ["RA1AAA"]
    assert [(file, problem.code) for file, problem in imported.rejected] == [("notes.txt", "not_a_log")]


def test_importing_the_same_file_again_stores_nothing(make_contest):
    contest = make_contest(logs=[LOG])
    import_logs(contest, [File("RA1AAA.LOG", LOG)])
    assert (Upload.objects.count(), contest.submissions.get().versions.count()) == (1, 1)


def test_an_import_replaces_a_log_without_being_held(make_contest):
    contest = make_contest(logs=[LOG])
    [version] = import_logs(contest, [File("RA1AAA.LOG", LOG + b"\n")]).versions
    assert contest.submissions.get().current == version


def test_an_import_keeps_the_logs_address_but_sends_no_letter(make_contest):
    contest = make_contest(logs=[LOG])
    assert (contest.submissions.get().email, Letter.objects.count()) == ("ra1aaa@example.org", 0)


def test_imported_logs_are_judged_and_published(make_contest, publish):
    contest = make_contest(logs=[LOG, cabrillo("RA1BBB", qso("RA1BBB", "RA1AAA"))])
    assert [entry["score"] for entry in publish(contest).run.summary["entries"]] == [4, 4]
