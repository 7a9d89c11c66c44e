import pytest
from django.test import Client

from tests import round_robin


@pytest.fixture
def visitor(db):
    return Client(headers={"Accept-Language": "en"})


@pytest.fixture
def published(make_contest, publish, appoint):
    """The round robin at /contests/cup/, in which RA1AA miscopied RA1CC, with preliminary results."""
    contest = appoint(make_contest(slug="cup", logs=round_robin.files(round_robin.miscopied())))
    publish(contest)
    return contest
