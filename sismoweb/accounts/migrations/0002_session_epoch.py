from django.db import migrations, models


def end_sessions_of_disabled_people(apps, schema_editor):
    apps.get_model("accounts", "User").objects.filter(is_active=False).update(session_epoch=1)


class Migration(migrations.Migration):
    dependencies = [("accounts", "0001_initial")]

    operations = [
        migrations.AddField(model_name="user", name="session_epoch", field=models.PositiveIntegerField(default=0)),
        migrations.RunPython(end_sessions_of_disabled_people, migrations.RunPython.noop),
    ]
