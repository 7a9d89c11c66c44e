import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("portal", "0009_band_files_readings_consent"),
    ]

    operations = [
        migrations.AddField(
            model_name="ruling",
            name="number",
            field=models.PositiveIntegerField(default=0),
            preserve_default=False,
        ),
        migrations.AddField(
            model_name="release",
            name="numbers_rows",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="ruling",
            name="by_chief",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="ruling",
            name="clause",
            field=models.CharField(blank=True, max_length=100),
        ),
        migrations.AddField(
            model_name="ruling",
            name="is_exception",
            field=models.BooleanField(default=False),
        ),
        migrations.CreateModel(
            name="Preview",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("plan", models.JSONField()),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("pending", "Pending"),
                            ("ready", "Ready"),
                            ("failed", "Failed"),
                            ("confirmed", "Confirmed"),
                        ],
                        default="pending",
                        max_length=10,
                    ),
                ),
                ("started_at", models.DateTimeField(null=True)),
                ("basis", models.CharField(blank=True, max_length=64)),
                ("changes", models.JSONField(default=list)),
                ("is_exception", models.BooleanField(default=False)),
                ("clause", models.CharField(blank=True, max_length=100)),
                (
                    "contest",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="previews",
                        to="portal.contest",
                    ),
                ),
            ],
        ),
    ]
