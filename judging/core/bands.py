"""Amateur bands and modes."""

from enum import StrEnum

# Edges in kHz, inclusive, as in IARU Region 1 where it has the band.
BANDS = {
    "160m": (1800, 2000),
    "80m": (3500, 3800),
    "60m": (5250, 5450),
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
    "1.25m": (222000, 225000),
    "70cm": (430000, 440000),
    "33cm": (902000, 928000),
    "23cm": (1240000, 1300000),
    "13cm": (2300000, 2450000),
    "9cm": (3300000, 3500000),
    "6cm": (5650000, 5850000),
    "3cm": (10000000, 10500000),
    "1.2cm": (24000000, 24250000),
    "6mm": (47000000, 47200000),
    "4mm": (75500000, 81500000),
    "2.5mm": (122250000, 123000000),
    "2mm": (134000000, 141000000),
    "1mm": (241000000, 250000000),
}
# For a worldwide contest: the widest edges of any region.
ANY_REGION = 0
WIDER = {"80m": (3500, 4000), "40m": (7000, 7300), "2m": (144000, 148000), "70cm": (420000, 450000)}
EDGES = {
    1: BANDS,
    2: BANDS | WIDER,
    3: BANDS | WIDER | {"80m": (3500, 3900), "70cm": (430000, 450000)},
    ANY_REGION: BANDS | WIDER,
}


def band_edges(region: int = 1) -> dict[str, tuple[int, int]]:
    """BANDS as they are in an IARU region, or in ANY_REGION."""
    return EDGES[region]


def band_of(khz: float, region: int = 1) -> str:
    """The band that holds a frequency, or "" outside all of them."""
    return next((band for band, (low, high) in EDGES[region].items() if low <= khz <= high), "")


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
