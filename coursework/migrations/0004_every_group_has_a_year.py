import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("coursework", "0003_fill_new_columns")]

    operations = [
        migrations.AlterField(
            model_name="studygroup",
            name="year",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="groups",
                to="coursework.academicyear",
                verbose_name="навчальний рік",
            ),
        )
    ]
