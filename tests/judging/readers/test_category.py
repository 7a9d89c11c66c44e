import pytest

from judging.core.log import ADULT, Declared
from judging.readers import read_category


@pytest.mark.parametrize(
    ("text", "declared"),
    [
        ("SINGLE-OP ALL LOW CW", Declared("single", "CW")),
        ("single op, multi band, ssb", Declared("single", "PH")),
        ("B - Single Operator LP", Declared("single")),
        ("SINGLE-OP 15M CW", Declared("single", "CW")),
        ("MULTI-SINGLE MIXED", Declared("multi", "MIXED")),
        ("MULTI-ONE ALL HIGH CW+SSB", Declared("multi", "MIXED")),
        ("SO-MIX-YL", Declared("single", "MIXED", yl=True)),
        ("so_ssb", Declared("single", "PH")),
        ("SOCW", Declared("single", "CW")),
        ("МО-МIХ", Declared("multi", "MIXED")),
        ("SO", Declared("single", age_class=ADULT)),
        ("SO15", Declared("single", age_class=15)),
        ("MO-19", Declared("multi", age_class=19)),
        ("Группа СО 15", Declared("single", age_class=15)),
        ("SOSB", Declared("single")),
        ("MOMB", Declared("multi")),
        ("A. Individual", Declared("single")),
        ("один оператор, телефон, женщины", Declared("single", "PH", yl=True)),
        ("коллективная, до 19 лет", Declared("multi", age_class=19)),
        ("один оператор, смесь, мужчины и женщины", Declared("single", "MIXED")),
        ("СО", Declared("single", age_class=ADULT)),
        ("SO 16-19", Declared("single", age_class=19)),
        ("MO (10–15 лет)", Declared("multi", age_class=15)),
        ("со школьной станции", Declared()),
        ("SWL", Declared(listener=True)),
        ("радионаблюдатель", Declared(listener=True)),
        ("CHECK LOG", Declared(checklog=True)),
        ("для контроля", Declared(checklog=True)),
        ("MO06GT", Declared()),
        ("", Declared()),
    ],
)
def test_a_category_is_read_from_any_wording(text, declared):
    assert read_category(text) == declared
