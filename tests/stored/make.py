"""Keep what this version stores, for every later version to open.

    .venv/bin/python -m tests.stored.make

writes tests/stored/VERSION/: a backup of a small invented contest, and what the portal showed of it.
Run it once per release, and never change the folder of a version that was released.
"""

import hashlib
import json
import tempfile
from importlib.metadata import version
from pathlib import Path

from tests.system.installation import Installation
from tests.system.ring import OPEN_FOR_EVER, ring

STORED = Path(__file__).parent
PASSWORD = "invented for a test"

JUDGE = f"""
from django.contrib.auth.models import User
from portal.models import Contest
chief = User.objects.create_user("chief", password={PASSWORD!r}, is_staff=True)
Contest.objects.get().panel.create(user=chief, name="Выдумкина А. Б.", role="chief")
"""
PROTEST = """
from django.contrib.auth.models import User
from portal.models import Contest
from portal.workflow.protests import file_protest, uphold_protest
from portal.workflow.rulings import make_ruling, revoke_ruling
contest, chief = Contest.objects.get(), User.objects.get(username="chief")
revoke_ruling(make_ruling(contest, chief, "checklog", "RA1AAC", reason="Поздний отчёт"), chief, reason="Ошибка")
penalty = make_ruling(contest, chief, "penalty", "RA1AAE", value="3", reason="Превышение мощности")
uphold_protest(file_protest(contest, "RA1AAD", "Помехи от RA1AAE"), chief, answer="Подтвердилось", made=[penalty])
"""
EXTRAS = """
from datetime import UTC, date, datetime
from portal.mail.imap import Fetched
from portal.models import Contest, Mailbox
from portal.workflow.intake.details import complete_details
from portal.workflow.intake.mailboxes import handle_message
from portal.workflow.missing_logs import missing_table
from portal.workflow.norms import set_norms
contest = Contest.objects.get()
person = {"surname": "Юнова", "name": "Анна", "birth_year": 2011, "birth_date": "2011-07-21", "rank": "2"}
complete_details(contest.submissions.get(call="RA1AAC"), {"location": "LO", "operators": [person]})
set_norms(contest, None, {"SO-MIX": {"3": 10}})
missing_table(contest)
account = {"host": "localhost", "username": "logs", "password": "invented", "since": date(2026, 4, 25)}
Mailbox.objects.create(contest=contest, address="logs@example.org", is_active=False, **account)
handle_message(contest, Fetched(datetime.now(UTC), b"From: a@example.org\\n\\nWhen?", True))
"""
FINAL = """
from portal.models import Contest
from portal.workflow.releases import publish_release
publish_release(Contest.objects.get(), final=True, early_reason="Все протесты рассмотрены")
"""
GUEST = """
from io import BytesIO
from PIL import Image
from django.contrib.auth.models import User
from portal.models import Contest
from portal.workflow.branding import add_picture, post_announcement
contest, chief = Contest.objects.get(slug="oblast"), User.objects.get(username="chief")
contest.panel.create(user=chief, name="Выдумкина А. Б.", role="chief", post="Председатель жюри")
Image.new("RGB", (64, 64), "navy").save(logo := BytesIO(), "PNG")
add_picture(contest, chief, "logo", logo.getvalue())
post_announcement(contest, chief, "Вымышленное объявление")
"""


def uploads():
    logs = ring(5)
    logs["RA1AAA"] = logs["RA1AAA"].replace(b"RA1AAB 002", b"RA1AAB 009")
    # Not UTF-8, and with bytes that no text column would keep.
    logs["RA1AAB"] = logs["RA1AAB"].decode().replace("\n", "\r\n").encode("cp1251") + b"\x1a\x00\x00"
    return logs


def hold_contest(site):
    """Takes a contest to its final results. Returns what must still hold after a restore."""
    site.serve()
    site.run("contest", "create", "fo-champ", "--slug", "cup", *OPEN_FOR_EVER)
    site.python(JUDGE)
    logs = uploads()
    tokens = {call: site.upload("cup", f"{call}.LOG", log).json()["token"] for call, log in logs.items()}
    site.python(EXTRAS)
    site.run("contest", "judge", "cup")
    site.run("contest", "publish", "cup", "--preliminary")
    site.python(PROTEST)
    site.run("contest", "judge", "cup")
    site.python(FINAL)
    return {
        "password": PASSWORD,
        "tokens": tokens,
        "uploads": sorted(hashlib.sha256(log).hexdigest() for log in logs.values()),
        "results": site.request("/contests/cup/results.json").json(),
    }


def hold_guest(site):
    """A contest with a definition of its own, judged from the first one's logs. Returns its results."""
    dates = ["--start", "2026-04-25T16:00", *OPEN_FOR_EVER]
    (site.folder / "oblast.toml").write_text(
        site.run("rules", "samara", "--set=home=SP", "--definition"), "utf-8"
    )
    site.run("contest", "create", "oblast.toml", "--slug", "oblast", "--logs-from", "cup", *dates)
    site.python(GUEST)
    site.run("contest", "judge", "oblast")
    site.run("contest", "publish", "oblast", "--preliminary")
    return site.request("/contests/oblast/results.json").json()


def main():
    folder = STORED / version("wsem")
    folder.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        site = Installation(Path(scratch))
        try:
            expected = hold_contest(site) | {"guest_results": hold_guest(site)}
            site.run("backup", "backup.zip")
            (folder / "bundle.zip").write_bytes(site.request("/contests/cup/bundle.zip").body)
        finally:
            site.stop()
        (folder / "backup.zip").write_bytes((site.folder / "backup.zip").read_bytes())
    (folder / "expected.json").write_text(json.dumps(expected, ensure_ascii=False, indent=1) + "\n", "utf-8")


if __name__ == "__main__":
    main()
