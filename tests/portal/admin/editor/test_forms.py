"""The forms cover the whole schema, and lose nothing of a definition."""

import pytest
from django.http import QueryDict
from django.template.loader import render_to_string
from lxml import html

from contests.registry import BUILT_IN, TEMPLATES
from judging.rules.definition import from_data, load
from judging.rules.facts import OF_CONTACT, STAGES
from judging.rules.model import Regulation
from judging.rules.schema import keys_of
from judging.rules.vocabulary import FIXED
from portal.admin.editor.choices import options_of
from portal.admin.editor.codes import CODES, CONTACT_FACTS, STATION_FACTS
from portal.admin.editor.labels import LABELS
from portal.admin.editor.part_nodes import form_of, submit
from portal.admin.editor.sections import SECTIONS
from portal.admin.editor.sources import shipped_definition
from portal.admin.editor.typed import data_of, items_of, outline_of, text_of, typed_of

# What the shipped regulations do not use.
UNUSUAL = """
name = "unusual"
title = "Only \\"one\\" language <b>"
bands = ["40m", "80m"]
modes = ["CW", "RTTY"]
exchange = [{ type = "zone" }, { type = "word", name = "town", optional = true }]
periods = [{ start = "2026-03-01 10:00", end = "2026-03-01 11:59", tours = 2 }]
notes = ["Two\\nlines", { en = "One", ru = "Один" }]
lists = [{ name = "members", values = ["RA1AA", "RA1BB"] }]
repeats = { per = [] }
score = { tie_break = ["fewer_contacts", "confirmed_share"], factors = [{ times = "1/3", when = { russian = false } }] }
teams = {}

[[points]]
when = [{ their_call = { list = "members" }, tour = [2] }, { their_club = ["Radio club", "A, B"] }]
points = 0.5

[[points]]
when = { received_zone = { not = { from = 3, to = 9 } }, their_continent = { not = "same" }, their_call = "R*" }
table_by = ["sent_zone", "received_zone"]
table = "\\t1\\t2\\n1\\t3\\t4\\n2\\t5\\t6\\n"

[[points]]
when = { their_subject = "none", their_country = { not = ["South Africa", "Canada"] } }
points = 3
"""


def parts(part=Regulation):
    yield part
    for key in keys_of(part):
        if key.part:
            yield from parts(key.part)


def test_every_key_has_a_label_and_a_section():
    for part in set(parts()):
        assert sorted([*LABELS[part].common, *LABELS[part].rare]) == sorted(part._fields), part
        assert all(LABELS[key.part].add for key in keys_of(part) if key.part and key.many), part
    assert sorted(key for section in SECTIONS.values() for key in section.keys) == sorted(Regulation._fields)


def test_every_code_and_fact_has_a_name():
    regulation = load(UNUSUAL)
    nameless = {
        (vocabulary, option.code)
        for vocabulary in FIXED.keys() - {"rank"}
        for option in options_of(vocabulary, regulation)
        if option.name == option.code and option.code not in CODES.get(vocabulary, ())
    }
    assert nameless == set()
    assert (CONTACT_FACTS.keys(), STATION_FACTS.keys()) == (OF_CONTACT.keys(), STAGES["entrant"].keys())


def as_a_browser_sends(form):
    """With every row unfolded."""
    for node in form.walk():
        node.is_unfolded = True
    context = {"part": form}
    page = html.fromstring(f"<form>{render_to_string('admin/editor/fields.html', context)}</form>")
    post = QueryDict(mutable=True)
    for area in page.xpath("//textarea"):
        area.value = area.value.removeprefix("\n").replace("\n", "\r\n")
    for name, value in page.form_values():
        post.appendlist(name, value)
    return post


@pytest.mark.parametrize("name", [*BUILT_IN, *TEMPLATES, "unusual"])
def test_a_regulation_passes_through_every_form_unchanged(name):
    regulation = load(UNUSUAL if name == "unusual" else shipped_definition(name))
    typed = typed_of(regulation)
    outline = outline_of(typed)
    for section in SECTIONS.values():
        post = as_a_browser_sends(form_of(Regulation, typed, outline, section.keys))
        submit(form_of(Regulation, typed, outline, section.keys), post)
    assert typed == typed_of(regulation)
    assert from_data(data_of(typed, Regulation, outline)) == regulation


def test_the_inputs_alone_carry_the_values():
    """So the test above does not pass merely because nothing was read."""
    typed = typed_of(load(UNUSUAL))
    post = as_a_browser_sends(form_of(Regulation, typed, outline_of(typed)))
    spoilt = typed_of(load(UNUSUAL.replace("0.5", "7").replace("RA1BB", "UA9A").replace("to = 9", "to = 4")))
    spoilt["title"]["en"], spoilt["repeats"]["per"], spoilt["score"]["tie_break"] = "Other", ["band"], []
    spoilt["points"][2]["when"][0][1] |= {"how": "is", "values": ["Japan"]}

    submit(form_of(Regulation, spoilt, outline_of(spoilt)), post)

    spoilt["points"][2]["when"][0][1]["values"].sort(reverse=True)
    assert spoilt == typed


@pytest.mark.parametrize(
    ("button", "codes"),
    [
        ("categories up 2", ["SO-LP", "SO-HP", "SO-QRP"]),
        ("categories down 2", ["SO-HP", "SO-QRP", "SO-LP"]),
        ("categories up 1", ["SO-HP", "SO-LP", "SO-QRP"]),
        ("categories remove 1", ["SO-LP", "SO-QRP"]),
        ("categories remove 9", ["SO-HP", "SO-LP", "SO-QRP"]),
        ("categories copy 3", ["SO-HP", "SO-LP", "SO-QRP", "SO-QRP"]),
        ("categories add", ["SO-HP", "SO-LP", "SO-QRP", ""]),
    ],
)
def test_rows_are_added_removed_and_reordered(button, codes):
    typed = typed_of(load(shipped_definition("mini-test")))
    submit(form_of(Regulation, typed, outline_of(typed)), QueryDict(f"do={button}"))
    assert [row["code"] for row in typed["categories"]] == codes


def test_a_list_is_pasted_in_any_layout_and_quotes_keep_words_together():
    items = items_of('RA1AA, ra1bb;\r\n UA9A\tR3K "Radio club"')
    assert items == ["RA1AA", "ra1bb", "UA9A", "R3K", "Radio club"]
    assert items_of(text_of([*items, 'The "A", B'])) == [*items, 'The "A", B']
