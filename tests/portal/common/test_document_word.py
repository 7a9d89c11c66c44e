import pytest

from portal.common.document_word import in_own_word, use_document
from tests.fixtures.review import address, text_of


@pytest.mark.parametrize(
    ("document", "expected"),
    [
        (
            "polozhenie",
            "Положение: по положению, п. 5 положения, в положении, с положением, регламентные работы",
        ),
        (
            "reglament",
            "Регламент: по регламенту, п. 5 регламента, в регламенте, с регламентом, регламентные работы",
        ),
    ],
)
def test_the_noun_is_swapped_in_every_case(document, expected):
    with use_document(lambda: document):
        sentence = (
            "Регламент: по регламенту, п. 5 регламента, в регламенте, с регламентом, регламентные работы"
        )
        assert in_own_word(sentence) == expected


def test_a_contest_s_pages_use_its_document_s_own_word(contest, chief, client_of, monkeypatch):
    client, url = client_of(chief, "ru"), address("credit_missing", contest, call="RA1ZZ")
    assert "п. 13.10 регламента" in text_of(client.get(url))
    module = type(contest.rules)
    monkeypatch.setattr(module, "regulation", module.regulation._replace(document="polozhenie"))
    assert "п. 13.10 положения" in text_of(client.get(url))
