"""The people on a group's list."""

from typing import Any

from django.db import models

from calculations._fields import JSONField
from coursework.models.papers import new_token
from variants.collation import search_key, sort_key
from variants.models import Work
from variants.surnames import Name


class Student(models.Model):
    """Whoever holds `token` is this student. Namesakes are separate rows."""

    token = models.CharField(max_length=64, unique=True, default=new_token, editable=False)
    group = models.ForeignKey(
        "StudyGroup", models.PROTECT, related_name="students", verbose_name="група"
    )
    surname = models.CharField("прізвище", max_length=100)
    given_name = models.CharField("ім’я", max_length=100, blank=True)
    patronymic = models.CharField("по батькові", max_length=100, blank=True)
    variant_name = JSONField(default=list, editable=False)  # as `Paper.variant_name`
    email = models.EmailField("електронна пошта", blank=True)
    withdrawn_at = models.DateTimeField("відраховано", null=True, editable=False)
    search_key = models.TextField(editable=False)
    sort_key = models.TextField(editable=False)
    name_key = models.TextField(editable=False)  # surname and given name, folded
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["sort_key", "id"]
        verbose_name = "студент"
        verbose_name_plural = "студенти"

    def __str__(self) -> str:
        return self.name.full_name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.search_key, self.sort_key = search_key(str(self)), sort_key(str(self))
        self.name_key = search_key(f"{self.surname} {self.given_name}")
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        """The personal link."""
        return f"/s/{self.token}/"

    @property
    def name(self) -> Name:
        return Name(self.surname, self.given_name, self.patronymic)


class Extension(models.Model):
    """One student's deadline for a work, in place of the group's."""

    student = models.ForeignKey(Student, models.CASCADE, related_name="extensions")
    work = models.ForeignKey(Work, models.CASCADE, related_name="+", verbose_name="робота")
    due_at = models.DateTimeField("здати до")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["student", "work"], name="one_extension_for_a_work")
        ]
        verbose_name = "особистий термін"
        verbose_name_plural = "особисті терміни"

    def __str__(self) -> str:
        return f"{self.student}: {self.work}"
