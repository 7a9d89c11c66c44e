"""Amateur bands and modes."""

from enum import StrEnum

# Edges in kHz, inclusive. Bands that no regulation uses are here so that a report can name them.
BANDS = {
    "160m": (1800, 2000),
    "80m": (3500, 3800),
    "40m": (7000, 7200),
    "30m": (10100, 10150),
    "20m": (14000, 14350),
    "17m": (18068, 18168),
    "15m": (21000, 21450),
    "12m": (24890, 24990),
    "10m": (28000, 29700),
    "6m": (50000, 54000),
    "4m": (70000, 70500),
    "2m": (144000, 146000),
    "70cm": (430000, 440000),
    "23cm": (1240000, 1300000),
    "13cm": (2300000, 2450000),
    "9cm": (3300000, 3500000),
    "6cm": (5650000, 5850000),
    "3cm": (10000000, 10500000),
    "1.2cm": (24000000, 24250000),
}


def band_of(khz: float) -> str:
    """The band that holds a frequency, or "" outside all of them."""
    return next((band for band, (low, high) in BANDS.items() if low <= khz <= high), "")


class Emission(StrEnum):
    """A mode as logged. A regulation lists those that it allows."""

    CW = "CW"
    SSB = "SSB"
    FM = "FM"
    AM = "AM"
    RTTY = "RTTY"
    DIGITAL = "DIGI"
    CROSS = "SSB/CW"
    UNKNOWN = ""


CW = "CW"
PHONE = "PH"
ANY_MODE = ""

# The mode that two logs must agree on, and that repeats and categories go by.
MODE_OF = {
    Emission.CW: CW,
    Emission.SSB: PHONE,
    Emission.FM: PHONE,
    Emission.AM: PHONE,
    Emission.RTTY: "RY",
    Emission.DIGITAL: "DG",
    Emission.CROSS: ANY_MODE,
    Emission.UNKNOWN: ANY_MODE,
}
