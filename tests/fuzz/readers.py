"""Coverage-guided fuzzing of the readers. It is not part of CI; make each finding a test.

    uv run --with atheris python -m tests.fuzz.readers CORPUS_FOLDER -max_total_time=240

The folder is seeded with sample logs and archives. Further arguments go to libFuzzer.
"""

import sys
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["judging"]):
    import judging.readers.archive_formats  # noqa: F401
    from tests.judging.readers.invariants import check_anything
    from tests.judging.readers.samples import CABRILLO, EDI, LAYOUTS, seven_zipped, zipped

ODD_LINES = """\
OPERATORS: Петров П.П. 1960 г.р. 1 юн. RA1QZY 2 кат. тренер; г. Вологда, ул. Ленина 5, +7 921 1234567
CLUB: Юность, a@example.org
CATEGORY: SO-MIX-YL SWL
X-QSO: 7,012 SSB 25 апр 2026 16:06 RA1QZZ 59001/KO99UA1AZX 5NN TT3 SP-20 MO06GT 15001 0
"""


def seed(corpus):
    corpus.mkdir(parents=True, exist_ok=True)
    samples = [CABRILLO.encode(), (CABRILLO + ODD_LINES).encode("cp1251"), EDI.encode(), EDI.encode("koi8_r")]
    samples += [pack({"a.log": samples[0]}) for pack in (zipped, seven_zipped)]
    for number, sample in enumerate(samples):
        (corpus / f"seed-{number}").write_bytes(sample)


def read_one(data):
    check_anything(data, LAYOUTS[len(data) % len(LAYOUTS)])


if __name__ == "__main__":
    seed(Path(sys.argv[1]))
    atheris.Setup([*sys.argv, "-timeout=10", "-max_len=4096"], read_one)
    atheris.Fuzz()
