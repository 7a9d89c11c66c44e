from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [("portal", "0001_initial")]

    operations = [migrations.RenameField("logversion", "is_sealed", "is_withheld")]
