"""Frequencies, bands and modes as logs spell them."""

import re
from functools import cache
from typing import NamedTuple

from judging.core.bands import BANDS, MODE_OF, Emission, band_of
from judging.readers.text import fold, folded_pattern


class Frequency(NamedTuple):
    # None where the value just names the band.
    khz: float | None
    band: str


NO_FREQUENCY = Frequency(None, "")

# A comma has become a space by now. A transceiver's display has a second point: 7.012.50.
NUMBER_AND_UNIT = folded_pattern(
    r"([0-9][0-9O]{0,10})(?:[. ]([0-9O]{1,6})(?:\.([0-9]{1,3}))?)?\.? ?"
    r"(KHZ|КГЦ|K|MHZ|МГЦ|GHZ|ГГЦ|G|HZ|ГЦ|M|CM|MM)?"
)
KHZ_IN_UNIT = {
    fold(unit): khz
    for units, khz in [("HZ ГЦ", 0.001), ("KHZ КГЦ K", 1), ("MHZ МГЦ", 1000), ("GHZ ГГЦ G", 1_000_000)]
    for unit in units.split()
}
# Besides their lower edges, bands go by these numbers of megahertz.
BAND_BY_MHZ = {
    18: "17m", 24: "12m", 145: "2m", 432: "70cm", 435: "70cm", 1200: "23cm", 1296: "23cm", 1300: "23cm",
    2320: "13cm", 5700: "6cm", 5760: "6cm", 10368: "3cm", 3400: "9cm", 76000: "4mm", 75000: "4mm",
    120000: "2.5mm", 122000: "2.5mm", 248000: "1mm",
}  # fmt: skip
# Below this many, a number with no unit is not kilohertz.
LOWEST_KHZ = 1000

SPELLINGS = {
    Emission.CW: "CW A1 A1A TLG ТЛГ ТЕЛЕГРАФ",
    Emission.SSB: "PH SSB LSB USB PHONE FONE J3E A3J TLF ТЛФ ТЕЛЕФОН ОБП",
    Emission.FM: "FM NFM F3E ЧМ",
    Emission.AM: "AM A3E",
    Emission.RTTY: "RY RTTY FSK F1B",
    Emission.DIGITAL: "DG DIG DIGI DATA PKT FT8 FT4 PSK PSK31 PSK63 BPSK MFSK JT65 MSK144 SSTV",
    Emission.CROSS: "SSB/CW CW/SSB SSB-CW CW-SSB",
}
EMISSIONS = {fold(word): emission for emission, words in SPELLINGS.items() for word in words.split()}
# Rigs add the sideband, the filter or a data input: CW-U, CWR, FM-N, RTTY-LSB, USB-D1, PKTUSB.
RIG_MODE = re.compile(
    r"(?:[ULNW]-?)??(?P<mode>CW|SSB|[UL]SB|FM|AM|RTTY|FSK|DATA|DIGI?|PKT|PSK)"
    r"(?:[-_/]?(?:[UL]SB|FM|REV|NAR|[ULRNW]|(?P<data>D[1-3]?|DATA)))?"
)


def read_frequency(text: str, region: int = 1) -> Frequency | None:
    """From folded text: 7012, 7.012, 7012.5 KHZ, 3500, 144, 80M, 1.3 GHZ."""
    match = NUMBER_AND_UNIT.fullmatch(text)
    if match is None:
        return None
    whole, fraction, finer, unit = (part or "" for part in match.groups())
    # Neither a date after the frequency nor a date with points is a fraction.
    if (len(whole) > 3 and len(fraction) > 3) or (finer and len(fraction) != 3):
        return None
    number = float(f"{whole}.{fraction}{finer}".replace("O", "0"))
    by_wavelength = f"{number:g}{unit.lower() or 'm'}"
    if by_wavelength in BANDS:
        return Frequency(None, by_wavelength)
    if number == 0 or unit in ("CM", "MM"):
        return None
    khz = round(number * (KHZ_IN_UNIT.get(unit) or _khz_in_unnamed_unit(number, region)), 3)
    if named := BAND_BY_MHZ.get(int(khz // 1000)) if khz % 1000 == 0 else None:
        return Frequency(None, named)
    band = band_of(khz, region)
    return Frequency(None if band and khz == BANDS[band][0] else khz, band)


def _khz_in_unnamed_unit(number: float, region: int) -> float:
    if number < LOWEST_KHZ or number in BAND_BY_MHZ:
        return 1000
    return 0.001 if band_of(number / 1000, region) else 1


def read_emission(word: str) -> Emission | None:
    word = word.strip(".:")
    if word in EMISSIONS or not (named := RIG_MODE.fullmatch(word)):
        return EMISSIONS.get(word)
    return Emission.DIGITAL if named["data"] else EMISSIONS[named["mode"]]


@cache
def only_emission(allowed: frozenset[Emission]) -> Emission:
    """What a line without a mode must have been, in a contest of one mode; else UNKNOWN."""
    if len({MODE_OF[emission] for emission in allowed}) != 1:
        return Emission.UNKNOWN
    return next(emission for emission in Emission if emission in allowed)
