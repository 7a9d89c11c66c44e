"""What backup and restore refuse. tests/system/test_backup.py has the journeys."""

import json
from io import BytesIO, StringIO
from zipfile import ZipFile

import pytest
from django.contrib.auth.models import Group, User
from django.core.management import CommandError, call_command
from django.utils.translation import override

from portal.backup.restore import restore_backup
from portal.backup.tables import BackupError
from portal.backup.write import write_backup
from portal.workflow.branding import add_picture, change_info
from portal.workflow.contests import create_contest
from tests.fixtures.pictures import logo

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture(autouse=True)
def _in_english(_default_language):
    with override("en"):
        yield


@pytest.fixture
def backup():
    """Of one user, who is no longer in the database."""
    User.objects.create_user("chief")
    write_backup(file := BytesIO())
    User.objects.all().delete()
    return file.getvalue()


def altered(backup, name, change):
    with ZipFile(BytesIO(backup)) as old, ZipFile(file := BytesIO(), "w") as new:
        for member in old.namelist():
            if (content := change(old.read(member)) if member == name else old.read(member)) is not None:
                new.writestr(member, content)
    return file.getvalue()


def with_manifest(backup, **changes):
    return altered(backup, "manifest.json", lambda text: json.dumps(json.loads(text) | changes))


def flipped(backup):
    at = backup.index(b"tables/auth_user.jsonl") + 60
    return backup[:at] + bytes([backup[at] ^ 1]) + backup[at + 1 :]


def test_an_undamaged_backup_is_restored(backup):
    restore_backup(BytesIO(backup))
    assert User.objects.get().username == "chief"


def test_pictures_and_the_regulation_s_file_come_back(client):
    contest = create_contest("fo-champ", "cup")
    picture = add_picture(contest, None, "logo", logo())
    change_info(contest, None, "", "", b"%PDF-\x00\xff")
    write_backup(file := BytesIO())
    call_command("flush", interactive=False, inhibit_post_migrate=True)
    restore_backup(BytesIO(file.getvalue()))

    assert client.get(f"/logos/{picture.sha256}.png").content == picture.data
    assert client.get("/contests/cup/regulation").content == b"%PDF-\x00\xff"


@pytest.mark.parametrize(
    "damage",
    [
        lambda backup: b"",
        lambda backup: b"START-OF-LOG: 3.0",
        lambda backup: backup[: len(backup) // 2],
        flipped,
        lambda backup: altered(backup, "manifest.json", lambda text: None),
        lambda backup: altered(backup, "manifest.json", lambda text: b"[]"),
        lambda backup: altered(backup, "tables/auth_user.jsonl", lambda text: None),
        lambda backup: altered(backup, "tables/auth_user.jsonl", lambda text: text.splitlines()[0]),
    ],
)
def test_a_damaged_file_is_refused(backup, damage):
    with pytest.raises(BackupError, match="damaged or is not a wsem backup"):
        restore_backup(BytesIO(damage(backup)))


@pytest.mark.parametrize("change", [{"format": 2}, {"migrations": [["portal", "9999_future"]]}])
def test_a_backup_from_a_newer_version_is_refused(backup, change):
    with pytest.raises(BackupError, match=r"made by a newer wsem \(99\.0\)"):
        restore_backup(BytesIO(with_manifest(backup, wsem="99.0", **change)))


@pytest.mark.parametrize(
    "fill", [lambda: User.objects.create_user("other"), lambda: create_contest("samara", "s")]
)
def test_a_database_in_use_is_left_alone(backup, fill):
    kept = fill()
    with pytest.raises(BackupError, match="already holds data"):
        restore_backup(BytesIO(backup))
    assert list(type(kept).objects.all()) == [kept]


def test_a_row_that_the_database_refuses_undoes_the_whole_restore(backup):
    Group.objects.create(name="kept")
    broken = altered(backup, "tables/auth_user.jsonl", lambda text: text.replace(b'"chief"', b"null"))
    with pytest.raises(BackupError, match="nothing was restored"):
        restore_backup(BytesIO(broken))
    assert (User.objects.count(), Group.objects.get().name) == (0, "kept")


def test_a_backup_never_overwrites_a_file(tmp_path):
    (path := tmp_path / "backup.zip").write_text("precious")
    with pytest.raises(CommandError, match="already exists"):
        call_command("backup", str(path))
    assert path.read_text() == "precious"


def test_a_folder_gets_a_dated_file(tmp_path):
    call_command("backup", str(tmp_path), stdout=StringIO())
    (path,) = tmp_path.iterdir()
    assert path.match("wsem-????????-??????.zip")


@pytest.mark.parametrize("command", ["backup", "restore"])
def test_a_wrong_path_is_named(tmp_path, command):
    with pytest.raises(CommandError, match=r"absent/backup\.zip: No such file"):
        call_command(command, str(tmp_path / "absent/backup.zip"))
