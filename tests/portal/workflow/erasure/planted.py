"""A contest into which one child's invented data has come by every way, and a search for it everywhere."""

import base64
import io
import re
import zlib
from contextlib import suppress
from datetime import UTC, datetime
from urllib.parse import urldefrag, urljoin, urlsplit
from zipfile import ZipFile

from django.apps import apps
from django.conf import settings
from django.test import Client, override_settings
from lxml import html

from judging.readers import File
from judging.readers.letters import header_text, read_letter
from portal.backup.write import write_backup
from portal.mail.imap import Fetched
from portal.mail.outbox import send_letters
from portal.workflow.branding import post_announcement
from portal.workflow.bundles import store_bundle
from portal.workflow.circulars import Circular, send_circular
from portal.workflow.diplomas import make_pack, request_pack
from portal.workflow.intake.details import complete_details
from portal.workflow.intake.held import withdraw_log
from portal.workflow.intake.imports import import_logs
from portal.workflow.intake.mailboxes import handle_message
from portal.workflow.protests import dismiss_protest, file_protest
from portal.workflow.rulings import make_ruling
from tests import round_robin
from tests.fixtures.contests import in_days, make_contest, publish
from tests.fixtures.judges import client_of
from tests.fixtures.review import address
from tests.fixtures.senders import sent
from tests.judging.readers.samples import zipped
from tests.judging.readers.test_adif import contact
from tests.judging.readers.test_office import word
from tests.portal.documents.papers import pdf_text
from tests.portal.mail.test_imap import message

CHILD = "Юнова, Аглая, Северьяновна, 23.08.2012, 1 юн., RA1AA, 3"
PHONE, EMAIL = "+7 (900) 555-01-23", "aglaya@example.org"
NAMES = "Юнов|Агла|Северьян|Наставников"
PRIVATE = r"23\W08\W2012|2012-08-23|23 августа|Тайная|Скрытн|555-01-23|aglaya|mama@|секретик"
THEIRS = f"{NAMES}|{PRIVATE}"
HEADER = {
    "OPERATORS": [CHILD, "Наставников Семён Ильич, тренер"],
    "NAME": "Юнова Аглая",
    "ADDRESS": "г. Примерск, ул. Тайная, д. 7",
    "EMAIL": EMAIL,
    "CLUB": "секретик",
    "SOAPBOX": f"Мой секретик, телефон {PHONE}",
}
TEAM = {
    "CATEGORY_OPERATOR": "MULTI-OP",
    "OPERATORS": f"Командин, Олег, Ильич, 01.02.2010, 2, RA1ZK, 3; {CHILD}",
    "SOAPBOX": "Слово команды",
}


def mail_in(contest, *arguments, **headers):
    handle_message(contest, Fetched(datetime.now(UTC), message(*arguments, **headers).as_bytes(), True))


def plant(appoint, chief):
    contest, lines = appoint(make_contest(slug="cup", deadline=in_days(1))), round_robin.miscopied()
    tags = {"RA1AA": HEADER, "RA1BB": {"SOAPBOX": "Слово соседа"}, "RA1DD": TEAM}
    log = {call: round_robin.log_of(call, lines[call], **tags.get(call, {})) for call in lines}
    child = log["RA1AA"].replace(b"END-OF", f"Пишите: {EMAIL}\nEND-OF".encode())
    in_cp1251 = child.decode().encode("cp1251")

    # Typed on the site and corrected there, then typed in by a judge. Each log is withdrawn, and its files stay.
    form = {"call": "RA1AA", "category": "SO-MIX", "location": "SP", "locator": "KO59", "email": EMAIL}
    form |= {"people": f"{CHILD}\nНаставников Семён Ильич, тренер", "action": "send"}
    form |= {"lines": "1605 3,5 SSB RA1BB 001 001 KO49\nмой секретик\n"}
    private = Client().post("/contests/cup/type/", form).url
    Client().post(f"{private}type/", form | {"lines": form["lines"].replace("1605", "1606")})
    withdraw_log(contest.submissions.get())
    desk, page = client_of(chief), address("paper_log", contest)
    [shown] = html.fromstring(desk.post(page, form).text).xpath("//button[@name='store']/@value")
    desk.post(page, form | {"store": shown})
    withdraw_log(contest.submissions.get())
    # As a file for each band, one of them ADIF.
    adif = contact(
        STATION_CALLSIGN="RA1AA", MY_NAME="Аглая Юнова", MY_STREET="ул. Тайная", COMMENT="секретик"
    )
    sent(zipped({"Юнова 40.adi": adif.encode(), "80.log": child}), "bands.zip", "cup")
    withdraw_log(contest.submissions.get())
    assert [version.upload.channel for version in contest.submissions.get().versions.order_by("pk")] == [
        "typed",
        "typed",
        "judge",
        "api",
    ]

    # By the API: alone, in a club's archive beside her papers, and joined to another's log.
    sent(child, "Юнова Аглая.log", "cup", email=EMAIL)
    token = contest.submissions.get().token
    papers = {
        "согласие.docx": word("Юнова Аглая, секретик"),
        "фото.jpg": b"\xff\xd8\xff" + "секретик".encode(),
    }
    import_logs(
        contest, [File("club.zip", zipped({"Юнова.log": in_cp1251, "b.log": log["RA1BB"], **papers}))]
    )
    import_logs(contest, [File("joined.log", log["RA1CC"] + child + log["RA1DD"])])
    # Held: from Word, and as a whole logbook.
    sent(word(child.decode().replace("KO59 RA1BB", "KO58 RA1BB")), "a.docx", "cup")
    logbook = contact(STATION_CALLSIGN="RA1AA", MY_NAME="Аглая") + contact(
        QSO_DATE="20200101", NOTES="секретик"
    )
    sent(logbook.encode(), "a.adi", "cup")
    # By mail: her own, a club's, a parent's question, and another entrant's remark.
    mail_in(
        contest, {"a.log": in_cp1251 + b"\n"}, f"Это Аглая, секретик, {PHONE}", EMAIL, Subject="От Юновой"
    )
    mail_in(
        contest, {"e.log": log["RA1EE"], "a.log": child + b"\n\n"}, "Отчёт Юновой Аглаи", "club@example.org"
    )
    mail_in(contest, {}, "Дошёл ли отчёт RA1AA? Её секретик.", "mama@example.org")
    mail_in(contest, {"f.log": log["RA1FF"]}, "Привет Аглае Юновой! Слово друга", "ra1ff@example.org")
    # By the private link.
    Client().post(f"/my/{token}/edit/", {"text": child.decode() + "ещё секретик\n"})
    complete_details(contest.submissions.get(call="RA1AA"), {"address": "пер. Скрытный, 5"})

    make_ruling(contest, chief, "penalty", "RA1AA", value="1", reason="По звонку мамы.")
    make_ruling(
        contest, chief, "penalty", "RA1BB", value="1", reason=f"Со слов А. Юновой ({PHONE}). Слово судьи."
    )
    publish(contest)
    protest = file_protest(contest, "RA1AA", f"Секретик: пишите на {EMAIL}")
    dismiss_protest(protest, chief, answer="Аглая, номер принят неверно.")
    post_announcement(contest, chief, "Поздравляем Аглаю Юнову!")
    publish(contest, final=True, note="Юновой Аглае Северьяновне (23 августа 2012) всё засчитано.")
    for release in contest.releases.all():
        store_bundle(release.pk)
    calls = contest.submissions.values_list("call", flat=True)
    letter = Circular.to(contest, calls, "Об Аглае Юновой", f"Звоните Юновой: {PHONE}. Слово коллегии.")
    with override_settings(EMAIL_BACKEND="django.core.mail.backends.locmem.EmailBackend"):
        send_circular(letter, chief)
    make_pack(request_pack(contest).pk)
    send_letters()
    return contest


def text_in(data):
    """Whatever it is packed or encoded in."""
    if data.startswith(b"%PDF"):
        return pdf_text(data)
    # The whole signature, since the random secret key may begin with "PK" too.
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        with ZipFile(io.BytesIO(data)) as archive:
            return " ".join(name + text_in(archive.read(name)) for name in archive.namelist())
    with suppress(zlib.error):
        return text_in(zlib.decompress(data))
    text = data.decode(errors="replace") + data.decode("cp1251", errors="replace")
    text += re.sub(r"\\u([0-9a-f]{4})", lambda escape: chr(int(escape[1], 16)), text)
    if b"MIME-Version" in data[:2000]:
        letter = read_letter(data)
        text += header_text(letter.headers.get("subject", "")) + letter.text
        text += " ".join(name + text_in(file) for name, file in letter.files)
    return text


def in_tables():
    texts = {}
    for model in (model for model in apps.get_models() if model._meta.managed):
        for row in model._base_manager.values():
            for name, value in row.items():
                text = text_in(bytes(value)) if isinstance(value, bytes | memoryview) else str(value)
                texts[f"{model.__name__}.{name}"] = texts.get(f"{model.__name__}.{name}", "") + text
    return texts


def in_data_folder():
    files = [path for path in settings.DATA.path.rglob("*") if path.is_file()]
    return {path.suffix + str(number): text_in(path.read_bytes()) for number, path in enumerate(files)}


def in_new_backup():
    write_backup(backup := io.BytesIO())
    texts = {}
    with ZipFile(backup) as archive:
        for name in archive.namelist():
            texts[name] = text_in(archive.read(name))
            for packed in re.findall(rb'"([A-Za-z0-9+/]{60,}={0,2})"', archive.read(name)):
                with suppress(ValueError):
                    texts[name] += text_in(base64.b64decode(packed))
    return texts


def in_pages(client, *starts):
    """All that the links lead to, but for the many pages on single contacts and the forms for rulings."""
    texts, waiting = {}, list(starts)
    while waiting:
        url = urldefrag(waiting.pop()).url
        passed_over = (
            r"lang=|/new/|/lines?/|/pairs|/draft|logout|/auth/|/regulation|/entries/\d+/.|/diploma.*[B-F]{2}"
        )
        if url in texts or urlsplit(url).netloc or urlsplit(url).scheme or re.search(passed_over, url):
            continue
        response = client.get(url, follow=True)
        assert response.status_code < 500, url
        texts[url] = text_in(response.getvalue())
        if response["Content-Type"].startswith("text/html"):
            links = html.fromstring(response.text).xpath("//a/@href")
            waiting += [urljoin(url, link) for link in links if "?" not in link or "release=" in link]
    return texts


def holding(pattern, texts):
    """By place, what was found there first."""
    return {
        place: found[0] for place, text in texts.items() if (found := re.search(pattern, text, re.IGNORECASE))
    }
