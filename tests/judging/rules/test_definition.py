"""TOML in and out, and what is said of a bad definition."""

import tomllib
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from contests.registry import BUILT_IN, TEMPLATES, by_name
from judging.rules import model
from judging.rules.definition import MAX_CHARS, BadDefinition, dump, from_data, load, to_data
from judging.rules.schema import keys_of
from judging.rules.vocabulary import choices
from tests.judging.rules.defined import BASE, LOCATED, Contest, faults, regulation, rows


@pytest.mark.parametrize("name", [*BUILT_IN, *TEMPLATES])
def test_a_regulation_survives_being_written_and_read(name):
    original = by_name(name)().regulation
    assert load(dump(original)) == from_data(to_data(original)) == original


@given(st.text(st.characters(exclude_categories=["Cc", "Cs"], include_characters="\n\t\r"), max_size=150))
@settings(max_examples=40, deadline=None)
def test_any_text_survives(text):
    original = from_data(
        BASE | {"title": {"en": f'"""{text}\\', "ru": "я"}, "notes": [f"x{text}"], "champion": f'\n{text}"'}
    )
    assert load(dump(original)) == original


def test_numbers_lists_and_tables_survive():
    calls = " ".join(f"RA{n}ZZ" for n in range(100))
    original = regulation(f"""
    logs.demands = ["locator"]
    points = [{{ table_by = ["band", "tour"], table = "1\\t2\\n80m\\t3\\t4\\n", times = "1/3" }}]
    point_factors = [{{ times = 0.00125, when = [{{ distance = {{ not = {{ to = 0.5 }} }} }}, {{ tour = [1, 2] }}] }}]
    lists = [{{ name = "members", values = "{calls}" }}]
    clubs = {{}}
    repeats.per = []
    """)
    assert load(dump(original)) == original
    assert len(original.lists[0].values) == 100


def test_one_language_and_any_way_of_writing_a_time_are_enough():
    said = regulation(
        "title = { ru = 'Кубок' }\nperiods = [{ start = 2026-04-25T19:00:00+03:00, end = 2026-04-25 19:59:00, tours = 2 }]"
    )
    assert (said.title, said.periods) == (("Кубок", "Кубок"), regulation().periods)


def test_every_coded_key_has_its_choices():
    def vocabularies(part):
        for key in keys_of(part):
            yield from vocabularies(key.part) if key.part else [key.vocabulary] * bool(key.vocabulary)

    assert all(choices(vocabulary, regulation()) for vocabulary in vocabularies(model.Regulation))


@pytest.mark.parametrize(
    ("text", "place", "likely"),
    [
        ("multiplers = []", "multiplers", "multipliers"),
        ("checking.tolerence = 3", "checking.tolerence", "tolerance"),
        ('multipliers = [{ eahc = "their_call" }]', "multipliers[1].eahc", "each"),
        (
            'points = [1]\nextra_points = [2, { when = { their_contnent = "EU" } }]',
            "extra_points[2].when.their_contnent",
            "their_continent",
        ),
        ('points = [{ when = { country = "DL" } }]', "points[1].when.country", "their_country"),
        ('points = [{ when = { their.country = "DL" } }]', "points[1].when.their", "their_country"),
        ('points = [{ when = { their_country = "Finlnd" } }]', "points[1].when.their_country", "Finland"),
        ('multipliers = [{ each = "recieved_serial" }]', "multipliers[1].each", "received_serial"),
        ('bands = ["80"]', "bands[1]", "80m"),
        ('clauses = { dupes = "6" }', "clauses.dupes", "dupe"),
    ],
)
def test_a_typo_is_named_with_its_place_and_the_likely_word(text, place, likely):
    with pytest.raises(BadDefinition) as refusal:
        regulation(text)
    assert [(each.params["place"], each.params["likely"]) for each in refusal.value.problems] == [
        (place, likely)
    ]


def period(start, end, more=""):
    return f'{{ start = "2026-04-25 {start}", end = "2026-04-25 {end}"{more} }}'


@pytest.mark.parametrize(
    ("text", "code", "place"),
    [
        ("colour = 1", "key_unknown", "colour"),
        ("[logs]\nband_tables = true", "key_misplaced", "logs.band_tables"),
        ('multipliers = [{ each = "band", points = 2 }]', "multiplier_points", "multipliers[1].points"),
        ("[logs]\nbands = []", "key_unknown", "logs.bands"),
        ("bonuses = [{}]", "key_missing", "bonuses[1].points"),
        ('checking.tolerance = "3"', "not_whole", "checking.tolerance"),
        ("checking.tolerance = true", "not_whole", "checking.tolerance"),
        ("checking.tolerance = 61", "out_of_range", "checking.tolerance"),
        ('checking.compare_modes = "no"', "not_flag", "checking.compare_modes"),
        ("checking = 3", "not_part", "checking"),
        ("points = nan", "not_number", "points[1].points"),
        ("points = -1", "out_of_range", "points[1].points"),
        ("points = []", "empty", "points"),
        ("exchange = []", "empty", "exchange"),
        ("tables = []", "empty", "tables"),
        ("title = 5", "not_text", "title"),
        ('title = "a\\u0000"', "not_text", "title"),
        ('name = "My Contest"', "not_slug", "name"),
        ('modes = ["morse"]', "code_unknown", "modes[1]"),
        ('periods = [{ start = "2026-04-25", end = "2026-04-25 19:59" }]', "not_moment", "periods[1].start"),
        (f"periods = [{period('16:00', '15:59')}]", "ends_before_start", "periods[1].end"),
        (f"periods = [{period('16:00', '17:00', ', tours = 2')}]", "uneven_tours", "periods[1].tours"),
        (
            f"periods = [{period('16:00', '17:00')}, {period('17:00', '18:00')}]",
            "periods_overlap",
            "periods[2].start",
        ),
        (
            f"periods = [{period('18:00', '18:59')}, {period('16:00', '16:59')}]",
            "periods_out_of_order",
            "periods[2].start",
        ),
        ("segments = [{ low = 3560, high = 3510 }]", "range_reversed", "segments[1]"),
        ("segments = [{ low = 7100, high = 7300 }]", "segment_off_band", "segments[1]"),
        ('exchange = ["serial", "serial"]', "repeated", "exchange.name"),
        ('exchange = [{ type = "age", per_band = true }]', "key_needs", "exchange[1].per_band"),
        ('exchange = [{ either = ["serial"] }]', "bad_alternatives", "exchange[1].either"),
        ('points = [{ when = "80m" }]', "not_condition", "points[1].when"),
        ('points = [{ when = { band = "10m" } }]', "code_typo", "points[1].when.band"),
        ('points = [{ when = { band = "same" } }]', "no_other_station", "points[1].when.band"),
        ("points = [{ when = { band = { to = 80 } } }]", "not_numeric", "points[1].when.band"),
        ("points = [{ when = { tour = 3 } }]", "out_of_range", "points[1].when.tour"),
        ("points = [{ when = { distance = { max = 3 } } }]", "not_test", "points[1].when.distance"),
        ('points = [{ when = { their_russian = "yes" } }]', "not_flag", "points[1].when.their_russian"),
        (
            'points = [{ when = { their_call = { list = "club" } } }]',
            "code_unknown",
            "points[1].when.their_call.list",
        ),
        ("points = [{ step_km = 100 }]", "key_needs", "points[1].step_km"),
        ('points = [{ difference = ["sent_serial"] }]', "not_two", "points[1].difference"),
        (
            'points = [{ table_by = ["band", "tour"], table = "1 2\\n80m 1 x" }]',
            "bad_table",
            "points[1].table",
        ),
        (
            'categories = [{ code = "A", when = { table = "main" } }]',
            "fact_too_early",
            "categories[1].when.table",
        ),
        (
            'tables = [{ code = "a", worked = { their_table = "a" } }]',
            "fact_too_early",
            "tables[1].worked.their_table",
        ),
        ('categories = [{ code = "A", bands = ["10m"] }]', "not_in_contest", "categories[1].bands"),
        ('teams.members = [{ categories = ["SO"] }]', "code_unknown", "teams.members[1].categories[1]"),
        ('outcomes = [{ verdicts = ["dupe"], share = 1 }]', "cannot_count", "outcomes[1].verdicts"),
        ('logs = { days = 0, time = "12:00" }', "deadline_before_end", "logs.days"),
        ('country_file = "nonsense"', "bad_file", "country_file"),
        (f"extra_points = {[1] * 201}", "too_many", "extra_points"),
        (
            'examples = [{ my_call = "RA1AAA", their_call = "RA3BBB", points = 2 }]',
            "example_fails",
            "examples[1].points",
        ),
        (
            'examples = [{ my_call = "RA1AAA", their_call = "RA3BBB", sent = "?" }]',
            "bad_exchange",
            "examples[1].sent",
        ),
        (
            'examples = [{ my_call = "RA1AAA", their_call = "RA3BBB", band = "2m" }]',
            "not_in_tour",
            "examples[1].band",
        ),
    ],
)
def test_a_fault_is_named_with_its_place(text, code, place):
    assert faults(text) == [(code, place)]


def test_every_fault_of_form_is_told_at_once():
    assert [place for _, place in faults('colour = 1\nbands = ["80m", 5]')] == ["bands[2]", "colour"]


@pytest.mark.parametrize(
    "conditions",
    [
        ("", 'band = "80m"'),
        ('band = ["80m", "40m"]', 'band = "80m", mode = "CW"'),
        ("distance = { to = 3000 }", "distance = { to = 2000 }"),
        ('their_country = "DL"', 'their_country = "Fed. Rep. of Germany"'),
        ('their_continent = "same"', 'their_continent = "same", my_continent = "NA"'),
        ('their_subject = { not = "SP" }', 'their_subject = { not = ["SP", "LO"] }'),
        ('band = "80m"', 'band = "40m"', 'band = ["40m", "80m"]'),
    ],
)
def test_a_row_that_earlier_ones_shadow_is_refused(conditions):
    assert faults(LOCATED + rows(*conditions)) == [("unreachable", f"points[{len(conditions)}]")]
    if len(conditions) == 2 and "DL" not in conditions[0]:
        assert regulation(LOCATED + rows(*reversed(conditions)))


@pytest.mark.parametrize(
    "conditions",
    [
        ("distance = { to = 2000 }", "distance = { from = 2000 }", ""),
        ('their_call = "RA3BBB"', 'their_call = "RA3*"'),
        ('their_call = { not = "RA3BBB/P" }', 'their_call = "RA3BBB"'),
        ('their_suffix = { not = "P" }', 'their_suffix = "QRP"'),
        ('their_country = "same"', 'their_country = "other"', ""),
        ('band = "80m", mode = "CW"', 'band = "80m"'),
    ],
)
def test_a_row_that_can_be_reached_is_not_refused(conditions):
    assert len(regulation(LOCATED + rows(*conditions)).points) == len(conditions)


@pytest.mark.parametrize("name", ["categories", "tables"])
def test_nothing_follows_a_category_or_a_table_that_takes_all(name):
    assert faults(f'{name} = [{{ code = "a" }}, {{ code = "b" }}]') == [("unreachable", f"{name}[2]")]


@pytest.mark.parametrize(
    ("text", "code", "line"),
    [
        ('name = "a"\ntitle = Cup', "syntax", 2),
        ("[points]\n[points]", "given_twice", 2),
        ("\n" + "a." * 50_000 + "a = 1", "syntax", 2),
        ("a = " + "[" * 5000, "syntax", 1),
        ("a = " + "9" * 5000, "syntax", 1),
        ("#" * (MAX_CHARS + 1), "too_large", None),
    ],
    ids=range(6),
)
def test_a_document_that_is_not_toml_is_refused_with_its_line(text, code, line):
    with pytest.raises(BadDefinition) as refusal:
        load(text)
    assert (refusal.value.problem.code, refusal.value.problem.params.get("row")) == (
        f"definition_{code}",
        line,
    )


def paths(data, path=()):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        yield (*path, key)
        if isinstance(value, dict | list):
            yield from paths(value, (*path, key))


ODD = [
    0,
    1,
    -1,
    1.5,
    10**30,
    True,
    "",
    "none",
    "same",
    "*",
    "80m",
    "their_call",
    [],
    [[]],
    {},
    {"not": {}},
    {"to": 5},
]


@given(st.data())
@settings(max_examples=150, deadline=None)
def test_a_damaged_definition_is_refused_or_judges(data):
    document = tomllib.loads(dump(by_name(data.draw(st.sampled_from([*BUILT_IN, *TEMPLATES])))().regulation))
    *parents, last = data.draw(st.sampled_from(list(paths(document))))
    holder = document
    for key in parents:
        holder = holder[key]
    holder[last] = data.draw(st.sampled_from(ODD))
    with suppress(BadDefinition):
        changed = from_data(document)
        assert load(dump(changed)) == changed
        start = changed.periods[0].start
        contest = Contest(dump(changed)).work(time=f"{start:%H%M}", day=f"{start:%Y-%m-%d}")
        assert len(contest.judged().entries) == 2
