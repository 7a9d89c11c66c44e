"""Split a long list into pages."""

from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpRequest


def page_of(request: HttpRequest, items: Any, size: int) -> Page[Any]:
    """The page that `?page=N` names, or the nearest."""
    return Paginator(items, size).get_page(request.GET.get("page"))
