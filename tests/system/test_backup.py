import json
from importlib.metadata import version
from zipfile import ZipFile

import pytest

from tests.stored.make import STORED, hold_contest
from tests.system.ring import OPEN_FOR_EVER, ring

VERSIONS = sorted(path.parent.name for path in STORED.glob("*/backup.zip"))
UPLOADS = """
import hashlib, json
from portal.models import Upload
print(json.dumps(sorted(hashlib.sha256(upload.data).hexdigest() for upload in Upload.objects.all())))
"""
PAGES = (
    "",
    "results/",
    "results/?release=1",
    "entries/RA1AAA/",
    "protocol.pdf",
    "results.xlsx",
    "bundle.zip",
)


def within(known, now):
    """`now` without the keys that a later version added."""
    if isinstance(known, dict):
        return {key: within(value, now[key]) for key, value in known.items()}
    if isinstance(known, list):
        return [within(*pair) for pair in zip(known, now, strict=True)]
    return now


def assert_all_is_there(site, expected):
    site.serve()
    assert (
        within(expected["results"], site.request("/contests/cup/results.json").json()) == expected["results"]
    )
    if guest := expected.get("guest_results"):
        assert within(guest, site.request("/contests/oblast/results.json").json()) == guest
        assert site.request("/contests/oblast/protocol.pdf").status == 200
        site.run("contest", "judge", "oblast")
    assert json.loads(site.python(UPLOADS)) == expected["uploads"]
    assert {page: site.request(f"/contests/cup/{page}").status for page in PAGES} == dict.fromkeys(PAGES, 200)
    for call, token in expected["tokens"].items():
        assert call in site.request(f"/my/{token}/").text
    assert site.log_in("chief", expected["password"]) == 302
    # New rows must not collide with restored ones, and stored logs and rulings must still be judged.
    site.run("contest", "judge", "cup")
    site.run("contest", "create", "fo-champ", "--slug", "next", *OPEN_FOR_EVER)
    assert site.upload("next", "RA1AAA.LOG", ring(5)["RA1AAA"]).status == 201
    assert "Traceback" not in site.output()


def tables(path):
    with ZipFile(path) as backup:
        names = [name for name in backup.namelist() if name.startswith("tables/")]
        return {name: [json.loads(line) for line in backup.read(name).splitlines()] for name in names}


def test_a_running_embedded_installation_moves_with_every_row(new_installation, site, tmp_path):
    """To PostgreSQL when the tests run on it, else to another data folder."""
    old = new_installation()
    expected = hold_contest(old)
    old.run("backup", tmp_path / "before.zip")

    site.run("restore", tmp_path / "before.zip")

    site.run("backup", tmp_path / "after.zip")
    assert tables(tmp_path / "after.zip") == tables(tmp_path / "before.zip")
    assert (tmp_path / "before.zip").stat().st_mode & 0o077 == 0
    old.stop()
    assert_all_is_there(site, expected)


def test_this_version_has_left_its_data_for_later_ones():
    assert version("wsem") in VERSIONS


@pytest.mark.parametrize("stored", VERSIONS)
def test_what_a_released_version_stored_still_opens(site, stored):
    site.run("restore", STORED / stored / "backup.zip")
    assert_all_is_there(site, json.loads((STORED / stored / "expected.json").read_text("utf-8")))
    site.run("verify", STORED / stored / "bundle.zip")
    if stored == "1.0.0":
        treatment = (
            "from portal.models import Contest; print(Contest.objects.earliest('pk').rules.missing_details)"
        )
        assert site.python(treatment) == "checklog"


def test_an_older_backup_goes_into_an_empty_newer_database_and_is_migrated(new_installation, site, tmp_path):
    old = new_installation()
    old.run("migrate", "auth", "0008")
    old.python(
        "from django.db import connection\n"
        "connection.cursor().execute(\"INSERT INTO auth_group (name) VALUES ('ГСК')\")"
    )
    old.run("backup", tmp_path / "old.zip")
    site.run("migrate")

    site.run("restore", tmp_path / "old.zip")

    site.run("migrate", "--check")
    assert site.python("from django.contrib.auth.models import Group; print(Group.objects.get())") == "ГСК"


def test_a_backup_passes_through_pipes(new_installation, site):
    other = new_installation()
    shell = '"$@" restore - < "$0" && "$@" backup - | WSEM_DATA="$OTHER" DATABASE_URL= "$@" restore -'
    site.command = ["sh", "-ec", shell, STORED / VERSIONS[-1] / "backup.zip", *site.command]
    site.run(OTHER=str(other.data))
    assert len(json.loads(other.python(UPLOADS))) == 5
