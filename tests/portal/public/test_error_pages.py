import pytest
from django.core.exceptions import BadRequest, PermissionDenied
from django.test import Client
from django.urls import path
from lxml import html

from portal import urls


def fail(request, status):
    raise {400: BadRequest, 403: PermissionDenied, 500: RuntimeError}[status]


urlpatterns = [*urls.urlpatterns, path("fail/<int:status>", fail)]


@pytest.mark.parametrize(
    ("method", "address", "status", "english", "russian"),
    [
        ("get", "/fail/400", 400, "The request was not understood", "Не удалось разобрать запрос"),
        ("get", "/fail/403", 403, "No access", "Нет доступа"),
        ("post", "/fail/500", 403, "The form was not sent", "Форма не отправлена"),
        ("get", "/nowhere/", 404, "There is no such page", "Такой страницы нет"),
        ("get", "/fail/500", 500, "Something went wrong on our side", "На сервере произошла ошибка"),
    ],
)
def test_an_error_is_explained_in_the_visitors_language(
    db, settings, method, address, status, english, russian
):
    settings.ROOT_URLCONF = type("Urls", (), {"urlpatterns": urlpatterns})
    for language, heading in {"en": english, "ru": russian}.items():
        client = Client(True, raise_request_exception=False, headers={"Accept-Language": language})
        response = getattr(client, method)(address)

        assert (response.status_code, html.fromstring(response.text).findtext(".//h1")) == (status, heading)
