from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("rosters", "0001_rosters")]

    operations = [
        migrations.AddField(
            model_name="passwordlink", name="vouched_for", field=models.BooleanField(default=False)
        ),
    ]
