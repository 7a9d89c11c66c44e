import logging

import pytest

from portal.serving.logs import DiscreetFormatter


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        ("Not Found: /my/aB3_x-9/edit/", "Not Found: /my/***/edit/"),
        ("GET /my/aB3_x-9 HTTP/1.1", "GET /my/*** HTTP/1.1"),
        ("/admin/login/?next=%2Fmy%2FaB3_x-9%2F", "/admin/login/?next=%2Fmy%2F***%2F"),
        ("/contests/academy/results/", "/contests/academy/results/"),
    ],
)
def test_a_private_link_is_masked(message, expected):
    assert DiscreetFormatter().format(logging.makeLogRecord({"msg": "%s", "args": (message,)})) == expected


def test_a_private_link_is_masked_in_a_traceback():
    error = ValueError("https://logs.example.org/my/aB3_x-9/")
    record = logging.makeLogRecord({"msg": "failed", "exc_info": (ValueError, error, None)})
    assert DiscreetFormatter().format(record) == "failed\nValueError: https://logs.example.org/my/***/"
