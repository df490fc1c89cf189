from django.db import migrations, models


def count_points(apps, schema_editor):
    records = apps.get_model("projects", "Record").objects
    for pk in list(records.values_list("pk", flat=True)):
        records.filter(pk=pk).update(points=len(records.get(pk=pk).acceleration_g))


class Migration(migrations.Migration):
    dependencies = [("projects", "0002_construction_and_justifications")]

    operations = [
        migrations.AddField(model_name="record", name="points", field=models.PositiveIntegerField(default=0)),
        migrations.RunPython(count_points, migrations.RunPython.noop),
    ]
