from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0003_running_a_course"),
    ]

    operations = [
        migrations.AddField(
            model_name="enrolment",
            name="listed",
            field=models.JSONField(blank=True, default=dict),
        ),
        migrations.AddField(
            model_name="enrolment",
            name="made_account",
            field=models.BooleanField(default=False),
        ),
    ]
