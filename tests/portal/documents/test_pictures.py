from io import BytesIO
from zipfile import ZipFile

import pytest
from PIL import Image, PngImagePlugin

from portal.documents.pictures import BadPicture, as_png
from portal.models import Contest, Picture
from portal.queries.letterhead import gaps
from portal.workflow.branding import add_picture, remove_picture
from tests.fixtures.contests import publish
from tests.fixtures.pictures import logo, pictures_in, saved, signature, stamp
from tests.portal.documents.papers import fetch, pdf_text


def opened(png):
    return Image.open(BytesIO(png.data))


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "GIF", "WEBP", "BMP"])
def test_a_logo_of_any_usual_format_becomes_a_small_png(kind):
    image = opened(as_png(saved(Image.new("RGB", (1000, 500), "red"), kind), "logo"))
    assert (image.format, image.size) == ("PNG", (480, 240))


def test_nothing_but_the_pixels_is_kept():
    notes = PngImagePlugin.PngInfo()
    notes.add_text("Author", "secret")
    upload = saved(Image.new("RGB", (40, 40)), pnginfo=notes, icc_profile=b"secret") + b"<script>secret"
    png = as_png(upload, "logo")
    assert (b"secret" in png.data, opened(png).info) == (False, {})


def test_a_photograph_is_turned_upright():
    exif = Image.Exif()
    exif[0x0112] = 6
    assert as_png(saved(Image.new("RGB", (100, 40)), "JPEG", exif=exif), "logo")[1:] == (40, 100)


def test_sixteen_bit_grey_keeps_its_shade():
    png = as_png(saved(Image.new("I;16", (40, 40), 0x8000)), "logo")
    assert opened(png).getpixel((5, 5)) == (128, 128, 128, 255)


def test_a_signature_is_cropped_and_lifted_off_its_paper():
    image = opened(as_png(signature(), "chief")).convert("RGBA")
    red, _, blue, alpha = image.getpixel((image.width - 1, 0))
    assert (alpha, image.getchannel("A").getextrema(), blue > 2 * red) == (0, (0, 255), True)
    assert image.width > 2 * image.height


@pytest.mark.parametrize(
    ("upload", "message"),
    [
        (lambda: b'<svg xmlns="http://www.w3.org/2000/svg"><script>1</script></svg>', "not a picture"),
        (lambda: logo()[:200], "damaged"),
        (lambda: saved(Image.new("RGB", (40, 40)), "TIFF"), "not a picture"),
        (lambda: saved(Image.new("1", (6000, 6000))), "million pixels"),
        (lambda: saved(Image.new("1", (14000, 14000))), "million pixels"),
        (lambda: saved(Image.new("RGB", (400, 3))), "too small"),
        (lambda: saved(Image.new("RGB", (400, 300), "white")), "Nothing stands out"),
        (lambda: bytes(9 * 2**20), "larger than 8 MB"),
    ],
)
def test_a_bad_picture_is_refused_with_its_cause(settings, upload, message):
    settings.LANGUAGE_CODE = "en"
    with pytest.raises(BadPicture, match=message):
        as_png(upload(), "stamp")


@pytest.fixture
def pictures(cup):
    uploads = {"logo": logo(), "chief": signature(), "stamp": stamp()}
    return {kind: add_picture(cup, None, kind, upload) for kind, upload in uploads.items()}


def sizes(*pictures):
    return sorted((picture.width, picture.height) for picture in pictures)


@pytest.mark.parametrize("path", ["protocol.pdf", "entries/RA1AAA/diploma.pdf", "teams/SP/diploma.pdf"])
def test_a_published_pdf_has_the_organiser_and_every_picture(client, pictures, final, path):
    pdf = fetch(client, path)
    assert pictures_in(pdf) == sizes(*pictures.values())
    assert "Выдуманный радиоклуб" in pdf_text(pdf)


def test_the_editable_protocol_has_logos_but_no_signature(client, pictures, final):
    with ZipFile(BytesIO(fetch(client, "protocol.docx"))) as docx:
        media = [docx.read(name) for name in docx.namelist() if name.startswith("word/media/")]
    assert media == [pictures["logo"].data]


@pytest.mark.parametrize("path", ["protocol.pdf", "entries/RA1AAA/diploma.pdf"])
def test_a_draft_is_not_signed(client_of, chief, pictures, final, path):
    pdf = client_of(chief).get(f"/admin/contests/{final.contest_id}/runs/{final.run_id}/draft/{path}").content
    assert pictures_in(pdf) == sizes(pictures["logo"])


def test_only_a_logo_has_an_address(client, pictures):
    answers = {kind: client.get(f"/logos/{one.sha256}.png").status_code for kind, one in pictures.items()}
    assert answers == {"logo": 200, "chief": 404, "stamp": 404}


def test_a_signature_does_not_pass_to_the_next_holder_of_the_post(client, cup, pictures, final):
    fetch(client, "protocol.pdf")
    cup.panel.filter(role="chief").update(name="Новиков Н. Н.")
    assert pictures_in(fetch(client, "protocol.pdf")) == sizes(pictures["logo"], pictures["stamp"])
    assert [gap.page for gap in gaps(cup)] == ["admin:contest_pictures"]


def test_a_replaced_release_keeps_its_papers(client, cup, pictures, final):
    publish(cup, final=True, note="Исправление")
    before = fetch(client, "protocol.pdf?release=1")
    Contest.objects.update(organiser="Другой клуб", title_ru="Другой кубок")
    cup.panel.filter(role="secretary").delete()
    remove_picture(cup, None, pictures["logo"].pk)
    new_logo = add_picture(cup, None, "logo", logo(size=(400, 100)))

    assert fetch(client, "protocol.pdf?release=1") == before
    assert pictures_in(fetch(client, "protocol.pdf")) == sizes(new_logo, pictures["chief"], pictures["stamp"])


def test_a_removed_signature_leaves_every_release_and_the_database(client, cup, pictures, final):
    publish(cup, final=True, note="Исправление")
    fetch(client, "protocol.pdf?release=1")
    remove_picture(cup, None, pictures["chief"].pk)

    assert pictures_in(fetch(client, "protocol.pdf?release=1")) == sizes(pictures["logo"], pictures["stamp"])
    assert not Picture.objects.filter(kind="chief").exists()
