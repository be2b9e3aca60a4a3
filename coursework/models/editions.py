"""A work as it was calculated once. Nothing here changes after it is stored."""

from functools import cached_property

from django.db import models, transaction

from calculations.models import Run


class Edition(models.Model):
    letters = models.CharField("літери варіанта", max_length=20)
    rules = models.JSONField(default=list)  # plain sentences on how the letters were chosen
    assigned = models.BooleanField("варіант призначив викладач", default=False)
    manual = models.CharField(max_length=600, blank=True)  # its entry in the list of references
    work_fingerprint = models.CharField(max_length=64)
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.letters

    @cached_property
    def task_list(self) -> list["WorkedTask"]:
        return list(self.tasks.select_related("run"))

    @transaction.atomic
    def store(self) -> None:
        """Save a new edition with the tasks and runs in `task_list`."""
        self.save()
        # Not `bulk_create`: PostgreSQL would get the JSON as an array, whose every quote and
        # backslash psycopg escapes in Python. That takes about as long as the calculation.
        for task in self.task_list:
            task.run.save()
            task.save()


class WorkedTask(models.Model):
    edition = models.ForeignKey(Edition, models.CASCADE, related_name="tasks")
    position = models.PositiveSmallIntegerField()
    number = models.CharField("номер", max_length=10)
    title = models.CharField("назва", max_length=200)
    variant = models.JSONField()  # the table as the student saw it: `variants.wording.snapshot`
    run = models.OneToOneField(Run, models.CASCADE, related_name="+")

    class Meta:
        ordering = ["position"]

    def __str__(self) -> str:
        return f"{self.number} {self.title}"
