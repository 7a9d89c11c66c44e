import pytest
from django.utils.translation import override

from portal.words.prose.conditions import condition_text
from tests.judging.rules.defined import regulation


@pytest.mark.parametrize(
    ("when", "text"),
    [
        ('band = "6mm"', "the band is 6 mm"),
        ('their_locator = { not = "none" }', "locator is known"),
        ('their_country = ["UK", "EU"]', "country is Uzbekistan or Belarus"),
    ],
)
def test_a_condition_in_words(when, text):
    rules = regulation(f'bands = ["6mm", "2m"]\npoints = [{{ when = {{ {when} }}, points = 1 }}]')
    with override("en"):
        assert condition_text(rules.points[0].when, rules).endswith(text)
