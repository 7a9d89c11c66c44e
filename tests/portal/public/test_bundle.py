"""A release's bundle, from the results page to `wsem verify`."""

import json
from hashlib import sha256
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.core.management import call_command

from contests.registry import BUILT_IN
from judging.core.problems import Refused
from judging.rules.definition import BadDefinition, load
from portal.cli.options import files_under
from portal.models import Contest, LogVersion, Reading, ReleaseBundle
from portal.workflow.bundles import make_bundle
from portal.workflow.contests import change_particulars, change_settings
from portal.workflow.intake.imports import import_logs
from portal.workflow.rulings import make_ruling
from tests import round_robin
from tests.shared import SHARED, differences, needs_shared
from tests.terminal import wsem

ADDRESS = "/contests/ours/bundle.zip"


@pytest.fixture
def published(judged_contest, chief, publish):
    """RA1AA logged local time, and a ruling mends that."""
    contest = judged_contest(round_robin.shifted(), tolerance=1)
    make_ruling(contest, chief, "time", "RA1AA", value="-180", reason="Московское время")
    void = round_robin.keys_of(contest, "RA1BB", round_robin.FIRST + 1)
    make_ruling(contest, chief, "void", "RA1BB", lines=void, reason="Связь через посредника")
    publish(contest)
    return contest


@pytest.fixture
def files(published, client):
    with ZipFile(BytesIO(client.get(ADDRESS).content)) as bundle:
        return {name: bundle.read(name) for name in bundle.namelist()}


@pytest.fixture
def verify(tmp_path):
    def run(files, *, covering_tracks=False):
        if covering_tracks:
            manifest = json.loads(files["manifest.json"])
            manifest["files"] = {n: sha256(d).hexdigest() for n, d in files.items() if n != "manifest.json"}
            files = files | {"manifest.json": json.dumps(manifest)}
        with ZipFile(tmp_path / "bundle.zip", "w") as bundle:
            for name, data in files.items():
                bundle.writestr(name, data)
        # No database is in reach.
        return wsem("verify", tmp_path / "bundle.zip", DATABASE_URL="none", WSEM_DATA=str(tmp_path / "none"))

    return run


def edited(files, name, old, new):
    assert old.encode() in files[name]
    return files | {name: files[name].replace(old.encode(), new.encode(), 1)}


def test_a_bundle_verifies_with_its_settings_and_rulings(files, verify):
    outcome = verify(files)
    assert outcome.status == 0
    assert "logs 6, contacts 30. Verified: every result is the same." in outcome.words
    reasons = [ruling["reason"] for ruling in json.loads(files["rulings.json"])]
    assert reasons == ["Московское время", "Связь через посредника"]
    assert json.loads(files["settings.json"])["tolerance"] == "1"
    assert {"wsem", "maidenhead", "subjects"} <= json.loads(files["manifest.json"])["versions"].keys()


@pytest.mark.parametrize("covering_tracks", [False, True])
def test_one_altered_contact_fails_it_and_is_named(files, verify, covering_tracks):
    altered = edited(files, "logs/RA1CC.json", '"call": "RA1DD"', '"call": "RA1DX"')
    outcome = verify(altered, covering_tracks=covering_tracks)
    assert outcome.status == 1
    assert "RA1CC, line 12: published ok 5, recomputed busted_call 0" in outcome.words
    assert ("logs/RA1CC.json" in outcome.words) != covering_tracks


def test_an_alteration_that_moves_no_result_fails_it_too(files, verify):
    outcome = verify(edited(files, "logs/RA1CC.json", '"khz": 3620', '"khz": 3621'))
    assert (outcome.status, "no result moves" in outcome.words) == (1, True)


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("results.json", '"place": 1', '"place": 2'),
        ("rulings.json", "-180", "-120"),
        ("settings.json", "2026-04-25", "2026-04-24"),
        ("logs/RA1DD.json", '"location": "SP"', '"location": "MO"'),
    ],
)
def test_results_that_do_not_follow_from_the_inputs_fail_it(files, verify, name, old, new):
    outcome = verify(edited(files, name, old, new), covering_tracks=True)
    assert (outcome.status, "the results differ" in outcome.words) == (1, True)


@pytest.mark.parametrize(
    ("name", "old", "new", "cause"),
    [
        ("manifest.json", '"format": 2', '"format": 99', "Update wsem"),
        ("regulation.toml", "bands =", "bends =", "bands"),
        ("logs/RA1CC.json", '"line": 10', '"line": null', "damaged in logs/RA1CC.json"),
        ("rulings.json", "[", "", "damaged in rulings.json"),
        ("settings.json", '"1"', '"many"', "tolerance takes a whole number"),
    ],
    ids=["newer", "definition", "log", "rulings", "setting"],
)
def test_a_bundle_that_cannot_be_used_says_why(files, verify, name, old, new, cause):
    outcome = verify(edited(files, name, old, new))
    assert (outcome.status, cause in outcome.err) == (1, True)


def test_a_slip_that_a_later_version_refuses_does_not_shut_a_bundle_out(files, verify):
    never_reached = "[[point_factors]]\nwhen = { their_cq_zone = 99 }\ntimes = 9\n"
    slipped = files | {"regulation.toml": files["regulation.toml"] + f"\n{never_reached}".encode()}
    with pytest.raises(BadDefinition):
        load(slipped["regulation.toml"].decode())
    assert verify(slipped, covering_tracks=True).status == 0


def test_a_bundle_cannot_name_a_file_as_its_rules(files, verify):
    without_definition = {name: data for name, data in files.items() if name != "regulation.toml"}
    outcome = verify(edited(without_definition, "manifest.json", '"fo-champ"', f'"{__file__}"'))
    assert (outcome.status, "There are no rules" in outcome.err) == (1, True)


def test_another_file_is_no_bundle(verify):
    assert "This is not a bundle" in verify({"RA1AA.LOG": b""}).err
    assert "This is not a bundle" in wsem("verify", __file__).err


def test_it_holds_nothing_of_the_people(files):
    # Checksums hold any digits.
    everything = b"".join(data for name, data in files.items() if name != "manifest.json").decode()
    assert [word for word in ("Выдумкин", "1975", "example.org") if word in everything] == []


def test_it_is_made_from_what_was_judged_whatever_changed_since(published, chief):
    release = published.current_release()
    before = make_bundle(release)
    round_robin.resubmit(published, "RA1AA", round_robin.contacts()["RA1AA"][:2])
    make_ruling(published, chief, "penalty", "RA1CC", value="3", reason="Позже")
    change_settings(published, {"tolerance": "5"})
    assert make_bundle(release) == before


def test_a_worker_makes_it_once_and_a_visitor_who_has_it_gets_304(published, client, run_jobs):
    run_jobs()
    stored = ReleaseBundle.objects.get()
    response = client.get(ADDRESS)
    assert response.content == bytes(stored.data)
    assert client.get(ADDRESS, headers={"If-None-Match": response["ETag"]}).status_code == 304


def test_a_worker_makes_one_whose_job_was_lost(published, run_jobs):
    run_jobs()
    ReleaseBundle.objects.all().delete()
    run_jobs(periodic=True)
    assert ReleaseBundle.objects.get().release == published.current_release()


def test_a_visitor_who_comes_before_the_worker_has_no_log_read_again(published, client, files_read):
    files_read.clear()
    given = client.get(ADDRESS).content
    assert files_read == []
    Reading.objects.all().delete()
    assert (make_bundle(published.current_release()), len(files_read)) == (given, 6)


def test_a_log_that_is_now_refused_is_not_bundled_as_an_empty_one(published):
    LogVersion.objects.filter(submission__call="RA1BB").update(data=b"Not a log.", digest="other")
    with pytest.raises(Refused):
        make_bundle(published.current_release())


def test_it_is_as_public_as_the_check_reports(published, client, client_of, judge, other_judge):
    change_particulars(published, reports_public=False)
    visitors = (client, client_of(other_judge), client_of(judge))
    assert [visitor.get(ADDRESS).status_code for visitor in visitors] == [404, 404, 200]


def test_there_is_none_before_a_release(judged_contest, client):
    judged_contest()
    assert client.get(ADDRESS).status_code == 404


def test_the_bundles_of_the_demo_verify(admin_user, client, tmp_path):
    call_command("demo", verbosity=0)
    slugs = Contest.objects.exclude(releases=None).values_list("slug", flat=True).distinct()
    assert len(slugs) >= 3
    for slug in slugs:
        (tmp_path / slug).write_bytes(client.get(f"/contests/{slug}/bundle.zip").content)
        assert wsem("verify", tmp_path / slug).status == 0


@needs_shared
@pytest.mark.parametrize("rules", BUILT_IN)
def test_the_bundle_of_each_simulated_contest_verifies(rules, make_contest, publish, tmp_path):
    contest = make_contest(rules)
    import_logs(contest, files_under([SHARED / "cases" / rules / "logs-as-sent"]))
    (tmp_path / "bundle.zip").write_bytes(make_bundle(publish(contest)))
    assert wsem("verify", tmp_path / "bundle.zip").status == 0
    with ZipFile(tmp_path / "bundle.zip") as bundle:
        assert differences(bundle.read("results.json").decode(), rules) == f"{rules}: 0 differences\n"
