import pytest


def test_the_switch_leads_back_to_the_page_and_is_remembered(client, db):
    response = client.get("/nowhere/?q=R1&lang=en", follow=True)

    assert response.redirect_chain == [("/nowhere/?q=R1", 302)]
    assert "There is no such page" in response.text
    assert 'href="?q=R1&amp;lang=ru"' in response.text


def test_an_unknown_language_changes_nothing(client, db):
    response = client.get("/nowhere/?lang=de")

    assert (response.status_code, dict(response.cookies)) == (404, {})
    assert "Такой страницы нет" in response.text


@pytest.mark.parametrize(
    ("path", "location"), [("//example.org/", "/%2Fexample.org/"), ("/\\example.org/", "/%5Cexample.org/")]
)
def test_the_switch_never_leads_to_another_site(client, path, location):
    assert client.get("/?lang=en", PATH_INFO=path)["Location"] == location
