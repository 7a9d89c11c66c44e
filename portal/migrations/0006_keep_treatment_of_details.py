"""Until now a log that lacked a demanded detail was a check log. Stored contests keep that."""

from typing import Any

from django.db import migrations


def keep_treatment(apps: Any, schema_editor: Any) -> None:
    contests = apps.get_model("portal", "Contest").objects.using(schema_editor.connection.alias)
    for pk, settings in list(contests.values_list("pk", "settings")):
        contests.filter(pk=pk).update(settings={"missing_details": "checklog", **settings})


class Migration(migrations.Migration):
    dependencies = [("portal", "0005_faults")]
    operations = [migrations.RunPython(keep_treatment)]
