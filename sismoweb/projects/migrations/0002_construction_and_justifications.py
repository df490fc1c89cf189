from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="building",
            name="construction",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="building",
            name="justifications",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="storey",
            name="kind",
            field=models.CharField(max_length=30, null=True),
        ),
    ]
