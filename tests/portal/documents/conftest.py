import pytest

from portal.models import Contest
from portal.workflow.rulings import make_ruling
from tests.fixtures.contests import publish
from tests.portal.documents.papers import championship


@pytest.fixture
def cup(appoint, chief):
    """The championship with its panel and details, and RA1OUT disqualified. Nothing is published."""
    contest = appoint(championship())
    contest.panel.create(name="Писарева П. П.", role="secretary", category="СС1К", region="Псковская область")
    Contest.objects.filter(pk=contest.pk).update(
        event_number="2145000",
        organiser="Выдуманный радиоклуб",
        place="Вологда",
        approver_post="Председатель клуба",
        approver_name="У. У. Утверждаев",
    )
    make_ruling(contest, chief, "disqualify", "RA1OUT", reason="Два сигнала одновременно.")
    return Contest.objects.get(pk=contest.pk)


@pytest.fixture
def final(cup):
    return publish(cup, final=True)
