import pytest

from portal.public.search import CallSearch


@pytest.mark.parametrize(
    "query",
    [
        "rk3abo/p",
        "RK3ABO_P",
        " rk3 abo ",
        "3AB",
        "RК3АВО",
        "рк3або",
        "кл3фищ.з",
        "RK3AB0",
        "RK3ABØ",
        "ＲＫ３",
    ],
)
def test_a_call_is_found_however_it_is_typed(query):
    assert CallSearch(query).matches("RK3ABO/P")


@pytest.mark.parametrize("query", ["RK3ABC", "RK4", "ж", "%", ".*"])
def test_another_call_is_not(query):
    assert not CallSearch(query).matches("RK3ABO/P")
