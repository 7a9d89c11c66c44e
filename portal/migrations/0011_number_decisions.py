"""Give each stored ruling the number of its decision.

1.0.0 numbered the rows of a protocol, one for each ruling or revocation. A ruling in a contest's latest
protocol takes its row's number. The rest follow, and those of them that one click made share a number.
"""

from datetime import timedelta
from typing import Any

from django.db import migrations

ONE_CLICK = timedelta(seconds=5)


def was_shown(ruling: Any, run: Any) -> bool:
    if ruling.pk not in run.ruling_ids:
        return False
    idle = run.idle_rulings.get(str(ruling.pk))
    return idle is None or (idle["code"] == "line_gone" and idle["params"]["count"] < len(ruling.lines))


def protocol_rows(rulings: list[Any], runs: list[Any]) -> list[Any]:
    """The rulings in the order of the last run's protocol."""
    if not runs:
        return []
    *earlier, last = runs
    judged = {entry["filed_as"] for entry in last.summary["entries"]}
    rows = [(each.made_at, each) for each in rulings if was_shown(each, last) and each.call in judged]
    rows += [
        (each.revoked_at, each)
        for each in rulings
        if each.revoked_at and each.pk not in last.ruling_ids and any(was_shown(each, run) for run in earlier)
    ]
    return [ruling for _date, ruling in sorted(rows, key=lambda row: row[0])]


def made_together(first: Any, second: Any) -> bool:
    def common(ruling: Any) -> tuple[object, ...]:
        return ruling.author_id, ruling.kind, ruling.reason, ruling.finding, ruling.revoked_at

    return (
        common(first) == common(second)
        and first.call != second.call
        and second.made_at - first.made_at < ONE_CLICK
    )


def number_decisions(apps: Any, schema_editor: object) -> None:
    for contest in apps.get_model("portal", "Contest").objects.all():
        rulings = list(contest.rulings.select_related("author").order_by("pk"))
        runs = [release.run for release in contest.releases.order_by("number")]
        numbers = {ruling.pk: number for number, ruling in enumerate(protocol_rows(rulings, runs), 1)}
        chiefs = set(contest.panel.filter(role="chief").values_list("user", flat=True))
        last, previous = len(numbers), None
        for ruling in rulings:
            if ruling.pk in numbers:
                ruling.number, previous = numbers[ruling.pk], None
            else:
                last += not (previous and made_together(previous, ruling))
                ruling.number, previous = last, ruling
            ruling.by_chief = ruling.author_id in chiefs or ruling.author.is_superuser
            ruling.save(update_fields=["number", "by_chief"])
        contest.releases.update(numbers_rows=True)


class Migration(migrations.Migration):
    dependencies = [
        ("portal", "0010_decisions"),
    ]

    operations = [migrations.RunPython(number_decisions, migrations.RunPython.noop)]
