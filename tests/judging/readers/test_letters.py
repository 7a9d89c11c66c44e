import base64
import quopri
from email.message import EmailMessage

import pytest

from judging.core.problems import error
from judging.readers import File, read_files, unpack
from judging.readers.letters import header_text, read_letter
from tests.judging.readers.samples import CABRILLO, SQUARES, contacts, read_log, refusal, zipped

LOG = CABRILLO.encode()


def letter(text="73", attached=(), **options):
    message = EmailMessage()
    message["From"], message["Subject"] = "ra1qzz@example.org", "Отчёт"
    message.set_content(text, **options)
    for name, data in attached:
        message.add_attachment(data, "application", "octet-stream", filename=name)
    return message.as_bytes()


def multipart(*parts):
    head = b"From: ra1qzz@example.org\nContent-Type: multipart/mixed; boundary=outer\n\n"
    return head + b"".join(b"--outer\n" + part + b"\n" for part in (b"\n73", *parts)) + b"--outer--\n"


def forwarded(data, encoding="8bit", encode=bytes):
    head = f"Content-Type: message/rfc822\nContent-Transfer-Encoding: {encoding}\n\n"
    return multipart(head.encode() + encode(data))


ATTACHED = letter(attached=[("RA1QZZ.LOG", LOG)])
LETTERS = {
    "attached": ATTACHED,
    "in an archive": letter(attached=[("a.zip", zipped({"a.log": LOG}))]),
    "attached and pasted": letter(CABRILLO.replace("003", "004"), [("RA1QZZ.LOG", LOG)]),
    "pasted beside a photo": letter(CABRILLO, [("a.jpg", b"\xff\xd8\xff")]),
    "quoted-printable": letter(CABRILLO, cte="quoted-printable"),
    "base64 in koi8": letter(CABRILLO, cte="base64", charset="koi8-r"),
    "wrong charset": b"From: a@example.org\nContent-Type: text/plain; charset=utf-8\n\n"
    + CABRILLO.encode("cp1251"),
    "html": letter(f"<div>{CABRILLO.replace(chr(10), '<br>')}</div>", subtype="html"),
    "from an mbox": b"From a@example.org Sat Apr 25 20:00:00 2026\n" + ATTACHED,
    "nameless text": multipart(b"Content-Type: text/plain\n\n" + LOG),
    "nameless attachment": multipart(b"Content-Disposition: attachment\n\n" + CABRILLO.encode("cp1251")),
    "nameless archive": multipart(
        b"Content-Transfer-Encoding: base64\n\n" + base64.encodebytes(zipped({"a": LOG}))
    ),
    "forwarded": forwarded(ATTACHED),
    "forwarded in base64": forwarded(ATTACHED, "base64", base64.encodebytes),
    "forwarded in quoted-printable": forwarded(ATTACHED, "quoted-printable", quopri.encodestring),
    "forwarded pasted": forwarded(letter(CABRILLO, cte="base64")),
    "forwarded as a file": letter(attached=[("a.eml", ATTACHED)]),
}


@pytest.mark.parametrize("name", LETTERS)
def test_a_saved_letter_gives_the_log_in_it(name):
    [log], _ = read_files([File("a.eml", LETTERS[name])], SQUARES)
    assert (log.header, contacts(log)) == (read_log(CABRILLO).header, contacts(read_log(CABRILLO)))


def test_a_letter_without_a_log_says_so():
    assert refusal(unpack, "a.eml", letter()) == error("letter_without_log")


def test_a_log_is_no_letter_for_naming_a_content_type():
    data = CABRILLO.replace("LOCATION", "Content-Type: text/plain\nLOCATION").encode()
    assert unpack("a", data) == ([("a", data)], [])


def split_word(text):
    data = text.encode()
    return " ".join(f"=?utf-8?b?{base64.b64encode(half).decode()}?=" for half in (data[:3], data[3:]))


@pytest.mark.parametrize(
    "subject",
    [
        "Отчёт RA1QZZ".encode("cp1251"),
        "Отчёт RA1QZZ".encode("koi8-r"),
        "Отчёт RA1QZZ".encode(),
        split_word("Отчёт RA1QZZ").encode(),
        b"=?utf-8?B?0J7RgtGH0ZHRgg?= RA1QZZ",
        b"=?utf-8?Q?=CE=F2=F7=B8=F2_RA1QZZ?=",
        b"=?no-such?Q?=CE=F2=F7=B8=F2?= RA1QZZ",
        b"=?windows-1251?Q?=CE=F2=F7=B8=F2_RA1QZZ",
    ],
)
def test_a_subject_is_read_however_it_was_encoded(subject):
    assert header_text(read_letter(b"Subject: " + subject + b"\n\n73").headers["subject"]) == "Отчёт RA1QZZ"


def test_an_attachments_name_may_be_in_a_raw_code_page():
    part = 'Content-Disposition: attachment; filename="Отчёт.log"\n\n'.encode("cp1251") + LOG
    assert read_letter(multipart(part)).files == [("Отчёт.log", LOG)]


def test_a_letter_of_endless_parts_is_refused_unread():
    nested = b"".join(b"Content-Type: multipart/mixed; boundary=b%d\n\n--b%d\n" % (n, n) for n in range(20))
    assert refusal(unpack, "a", nested).code == "archive_too_deep"
    assert refusal(unpack, "a", multipart(*[b"\nx"] * 2000)).code == "archive_too_many_files"
