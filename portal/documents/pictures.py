"""Check an uploaded picture and draw it anew, so that nothing of the file but its pixels is kept."""

from io import BytesIO
from typing import NamedTuple

from django.utils.translation import gettext as _
from PIL import Image, ImageChops, ImageOps, ImageStat

from portal.models import Picture
from portal.queries.results import Results

FORMATS = ("PNG", "JPEG", "GIF", "WEBP", "BMP")
MAX_MEGABYTES = 8
MAX_MEGAPIXELS = 25
MIN_SIDE = 16
# In pixels: some 300 to the inch as printed. Every diploma holds a copy, so they are no larger.
LOGO_BOX, SIGNATURE_BOX, STAMP_BOX = (720, 240), (600, 240), (440, 440)
MAX_TRUE_COLOUR_BYTES = 30_000
# How much darker than the paper a stroke is, out of 255, where it begins to show and where it is solid.
FAINTEST_INK, SOLID_INK = 30, 110


class BadPicture(Exception):
    """Its text is for the user."""


class Png(NamedTuple):
    data: bytes
    width: int
    height: int


def as_png(upload: bytes, kind: str) -> Png:
    """A signature or a stamp is lifted off its paper, so that it hides nothing. Raises BadPicture."""
    image = _opened(upload)
    if kind == Picture.Kind.LOGO:
        image.thumbnail(LOGO_BOX)
    else:
        image = _ink_of(image, STAMP_BOX if kind == Picture.Kind.STAMP else SIGNATURE_BOX)
    data = _encoded(image)
    if len(data) > MAX_TRUE_COLOUR_BYTES:
        data = _encoded(image.quantize(method=Image.Quantize.FASTOCTREE))
    return Png(data, *image.size)


def printed_pictures(results: Results, *, signed: bool = True) -> list[tuple[str, Png]]:
    """Each with its kind. A draft is never signed or stamped."""
    refs = results.letterhead.pictures
    wanted = [ref for ref in refs if ref["kind"] == Picture.Kind.LOGO or (signed and not results.is_draft)]
    stored = Picture.objects.filter(pk__in=[ref["id"] for ref in wanted])
    return [(one.kind, Png(bytes(one.data), one.width, one.height)) for one in stored]


def _opened(upload: bytes) -> Image.Image:
    if len(upload) > MAX_MEGABYTES * 2**20:
        raise BadPicture(_("The picture is larger than %(limit)d MB.") % {"limit": MAX_MEGABYTES})
    too_large = BadPicture(
        _("The picture has more than %(limit)d million pixels. Make it smaller.") % {"limit": MAX_MEGAPIXELS}
    )
    try:
        with Image.open(BytesIO(upload), formats=FORMATS) as source:
            # A JPEG can be decoded at a fraction of its size, so any phone's photograph will do.
            source.draft(None, (1600, 1600))
            if source.width * source.height > MAX_MEGAPIXELS * 10**6:
                raise too_large
            upright = ImageOps.exif_transpose(source)
            if upright.mode.startswith("I"):
                # Sixteen-bit grey, which a plain conversion would clip to white.
                upright = upright.point(lambda level: level * (1 / 256))
            image = upright.convert("RGBA")
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise too_large from None
    except (OSError, ValueError, SyntaxError, EOFError):
        raise BadPicture(
            _("The file is damaged, or is not a picture. Send a PNG, JPEG, GIF, WebP or BMP.")
        ) from None
    if min(image.size) < MIN_SIDE:
        raise BadPicture(_("The picture is too small: under %(limit)d pixels a side.") % {"limit": MIN_SIDE})
    # Without the file's comments, colour profile and the camera's notes.
    image.info.clear()
    return image


def _ink_of(image: Image.Image, box: tuple[int, int]) -> Image.Image:
    """The strokes alone, cropped, in their mean colour."""
    image.thumbnail((1600, 1600))
    scan = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("RGB")
    red, green, blue = scan.split()
    lightness = ImageChops.darker(red, ImageChops.darker(green, blue))
    paper = ImageStat.Stat(lightness).median[0]
    step = 255 / (SOLID_INK - FAINTEST_INK)
    cover = lightness.point([max(0, min(255, int((paper - n - FAINTEST_INK) * step))) for n in range(256)])
    strokes = cover.point([255 * (n > 127) for n in range(256)])
    if (bounds := strokes.getbbox()) is None:
        raise BadPicture(_("Nothing stands out in this picture. Scan dark ink on white paper."))
    colour = tuple(round(level) for level in ImageStat.Stat(scan, strokes).mean)
    cover = cover.crop(bounds)
    cover.thumbnail(box)
    ink = Image.new("RGB", cover.size, colour)
    # Sixteen levels look as smooth, and pack into a fraction of the bytes.
    ink.putalpha(cover.point([n // 16 * 17 for n in range(256)]))
    return ink


def _encoded(image: Image.Image) -> bytes:
    file = BytesIO()
    image.save(file, "PNG", optimize=True)
    return file.getvalue()
