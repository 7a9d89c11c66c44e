import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from lxml import html

from portal.models import Picture
from portal.workflow.branding import add_picture, change_info, post_announcement
from portal.workflow.repeat import repeat_contest
from tests.fixtures.pictures import logo, signature
from tests.fixtures.review import address, text_of
from tests.round_robin import contacts

PDF = b"%PDF-1.4 an invented regulation"


def file(data):
    return SimpleUploadedFile("any.png", data)


def logos_on(page):
    return html.fromstring(page.text).xpath("//img[@class='logo']/@src")


def test_the_site_s_name_logo_and_contact_reach_every_page_at_once(
    judged_contest, publish, admin_user, client_of, client
):
    publish(judged_contest(contacts()))
    client.get("/contests/ours/results/")
    sent = {"name": "Клуб <Эфир>", "contact": "club@example.org", "logo": file(logo())}
    assert client_of(admin_user).post("/admin/site/", sent).status_code == 302

    for path in ("/", "/contests/ours/results/", "/nowhere/", "/admin/login/"):
        page = client.get(path)
        assert "<b>Клуб &lt;Эфир&gt;</b>" in page.text
        assert client.get(logos_on(page)[0])["Content-Type"] == "image/png"
    assert "mailto:club@example.org" in client.get("/").text

    client_of(admin_user).post("/admin/site/", {"name": "", "remove_logo": "on"})
    assert logos_on(client.get("/contests/ours/results/")) == []


def test_only_an_administrator_changes_the_site(contest, chief, client_of, client):
    answers = [visitor.post("/admin/site/", {"name": "Mine"}) for visitor in (client_of(chief), client)]
    assert [answer.status_code for answer in answers] == [403, 302]
    assert "Mine" not in client.get("/").text


def test_logos_are_added_up_to_the_limit_and_removed(contest, chief, client_of, client):
    def add(data):
        return client_of(chief).post(address("pictures", contest), {"kind": "logo", "picture": file(data)})

    assert [add(logo(colour)).status_code for colour in ("red", "green", "blue", "black")] == [302] * 4
    assert "already has this logo" in text_of(add(logo("red")))
    assert "room for 4 logos" in text_of(add(logo("grey")))
    assert "not a picture" in text_of(add(PDF))

    first, *others = logos_on(client.get("/contests/ours/"))
    client_of(chief).post(address("pictures", contest), {"remove": contest.pictures.first().pk})
    assert (logos_on(client.get("/contests/ours/")), client.get(first).status_code) == (others, 404)


def test_another_contest_s_pictures_and_announcements_cannot_be_removed(contest, other_judge, client_of):
    theirs = other_judge.panelmember_set.get().contest
    rows = {
        "pictures": add_picture(contest, None, "logo", logo()),
        "announcements": post_announcement(contest, None, "Hello"),
    }
    for page, row in rows.items():
        client_of(other_judge).post(address(page, theirs), {"remove": row.pk})
    assert (contest.pictures.count(), contest.announcements.count()) == (1, 1)


def test_a_signature_needs_somebody_to_sign(contest, chief, client_of):
    sent = {"kind": "secretary", "picture": file(signature())}
    assert "First enter the full name" in text_of(client_of(chief).post(address("pictures", contest), sent))


def test_the_regulation_and_the_contact_stand_on_the_contest_s_page(contest, chief, client_of, client):
    sent = {"contact": "<b>judges@example.org", "regulation_url": "example.org/rules"}
    client_of(chief).post(address("info", contest), {**sent, "regulation": file(PDF)})
    client_of(chief).post(address("info", contest), sent)

    page, download = client.get("/contests/ours/").text, client.get("/contests/ours/regulation")
    for part in ('"https://example.org/rules"', "&lt;b&gt;", '"/contests/ours/regulation"'):
        assert part in page
    assert download.content == PDF
    assert download["Content-Disposition"] == 'attachment; filename="ours-regulation.pdf"'

    client_of(chief).post(address("info", contest), {"remove_regulation": "on"})
    assert client.get("/contests/ours/regulation").status_code == 404


@pytest.mark.parametrize(
    "sent",
    [
        {"regulation_url": "javascript:alert(1)"},
        {"regulation_url": "ftp://example.org/rules"},
        {"regulation": b"<html><script>1</script>"},
        {"regulation": b"PK\x03\x04 not an archive"},
    ],
)
def test_a_regulation_that_is_no_document_is_refused(contest, chief, client_of, sent):
    sent = {name: file(value) if name == "regulation" else value for name, value in sent.items()}
    page = client_of(chief).post(address("info", contest), {**sent, "contact": "Kept"})
    assert ("errorlist" in page.text, "Kept" in page.text, hasattr(contest, "info")) == (True, True, False)


def test_an_announcement_is_posted_once_as_text_and_removed(contest, judge, client_of, client):
    for _ in range(2):
        client_of(judge).post(address("announcements", contest), {"text": "<i>Moved</i> to Sunday"})
    assert client.get("/contests/ours/").text.count("&lt;i&gt;Moved") == 1

    client_of(judge).post(address("announcements", contest), {"remove": contest.announcements.get().pk})
    assert "Moved" not in client.get("/contests/ours/").text


def test_next_year_s_contest_gets_the_logos_and_the_contact_but_no_signature(contest):
    kept = add_picture(contest, None, "logo", logo())
    add_picture(contest, None, "chief", signature())
    change_info(contest, None, "judges@example.org", "https://example.org/2026", PDF)
    copy = repeat_contest(contest, "next", "2027-04-24T16:00")

    assert [bytes(picture.data) for picture in Picture.objects.filter(contest=copy)] == [kept.data]
    assert (copy.info.contact, copy.info.regulation_url) == ("judges@example.org", "")
