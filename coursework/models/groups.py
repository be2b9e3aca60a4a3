"""Academic years, study groups, their instructors and their deadlines."""

from datetime import date, datetime
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.utils import timezone

from coursework.models.papers import Paper, oversees
from coursework.models.submissions import Intervention
from variants.collation import search_key, sort_key
from variants.models import Work


def group_key(name: str) -> str:
    """What «ПБ-21», «пб 21» and «ПБ21» have in common."""
    return search_key(name).replace(" ", "")


class AcademicYear(models.Model):
    """Once it is closed, its groups and their papers can be read but not changed."""

    first_year = models.PositiveSmallIntegerField("рік початку", unique=True)
    closed_at = models.DateTimeField("закрито", null=True, editable=False)
    delete_on = models.DateField("видалити дані", null=True, blank=True)

    class Meta:
        ordering = ["-first_year"]
        verbose_name = "навчальний рік"
        verbose_name_plural = "навчальні роки"

    def __str__(self) -> str:
        return f"{self.first_year}/{self.first_year + 1}"

    @classmethod
    def current(cls) -> "AcademicYear":
        """The calendar's, or the next one if that has been closed. Groups are made from August."""
        today = timezone.localdate()
        first_year = today.year - (today < date(today.year, 8, 1))
        while (year := cls.objects.get_or_create(first_year=first_year)[0]).closed_at:
            first_year += 1
        return year

    @property
    def began_at(self) -> datetime:
        """On 1 August, or as soon as the year before was closed."""
        august = datetime(self.first_year, 8, 1, tzinfo=timezone.get_current_timezone())
        before = AcademicYear.objects.filter(first_year=self.first_year - 1).first()
        return min(august, before.closed_at) if before and before.closed_at else august


class StudyGroupQuerySet(models.QuerySet["StudyGroup"]):
    def visible_to(self, user: Any) -> "StudyGroupQuerySet":
        return self.all() if oversees(user) else self.filter(pk__in=user.study_groups.all())

    def open(self) -> "StudyGroupQuerySet":
        return self.filter(year__closed_at=None)

    def offered(self) -> "StudyGroupQuerySet":
        """The groups that a student may choose: of two with one name, the later year's."""
        later = StudyGroup.objects.open().filter(
            key=models.OuterRef("key"), year__first_year__gt=models.OuterRef("year__first_year")
        )
        return self.open().filter(~models.Exists(later), is_listed=True)

    def named(self, typed: str) -> "StudyGroup | None":
        """The group that a typed name stands for: of the open years, the latest one's."""
        return self.open().filter(key=group_key(typed)).order_by("-year__first_year").first()


class StudyGroup(models.Model):
    name = models.CharField("назва", max_length=40)
    year = models.ForeignKey(
        AcademicYear, models.PROTECT, related_name="groups", verbose_name="навчальний рік"
    )
    instructors = models.ManyToManyField(
        settings.AUTH_USER_MODEL, related_name="study_groups", blank=True, verbose_name="викладачі"
    )
    is_listed = models.BooleanField(
        "показувати студентам", default=True, help_text="Зніміть позначку після випуску групи."
    )
    key = models.CharField(max_length=160, editable=False)
    sort_key = models.TextField(editable=False)

    objects = StudyGroupQuerySet.as_manager()

    class Meta:
        ordering = ["sort_key"]
        constraints = [models.UniqueConstraint(fields=["year", "key"], name="one_name_in_a_year")]
        verbose_name = "навчальна група"
        verbose_name_plural = "навчальні групи"

    def __str__(self) -> str:
        return self.name

    @transaction.atomic
    def save(self, *args: Any, **kwargs: Any) -> None:
        """Papers of its year whose students typed this group's name join it."""
        self.name = " ".join(self.name.split())
        self.key, self.sort_key = group_key(self.name), sort_key(self.name)
        self.year_id = self.year_id or AcademicYear.current().pk
        super().save(*args, **kwargs)
        if StudyGroup.objects.named(self.name) == self:
            self._take_in_papers()

    def clean(self) -> None:
        key = group_key(self.name)
        if self.name and not key:
            raise ValidationError({"name": "Назва групи має містити літери або цифри."})
        year = self.year_id or AcademicYear.current().pk
        if twin := StudyGroup.objects.filter(year=year, key=key).exclude(pk=self.pk).first():
            raise ValidationError({"name": f"Така група вже є: «{twin}»."})
        is_new_name = key != self.key
        if is_new_name and (twin := StudyGroup.objects.exclude(pk=self.pk).named(self.name)):
            advice = (
                "Закрийте той рік або перейменуйте її, щоб роботи не потрапляли до чужої групи."
            )
            raise ValidationError(
                {"name": f"Така група є у {twin.year} навчальному році. {advice}"}
            )

    def _take_in_papers(self) -> None:
        ungrouped = Paper.objects.filter(group=None, created_at__gte=self.year.began_at)
        typed = ungrouped.exclude(typed_group="").values_list("typed_group", flat=True).distinct()
        joining = ungrouped.filter(typed_group__in=[t for t in typed if group_key(t) == self.key])
        Intervention.objects.bulk_create(
            Intervention(
                paper_id=pk,
                text=f"Роботу приєднано до групи {self}, бо в ній вписано групу «{name}».",
                instructor_name="Сайт",
            )
            for pk, name in joining.handed_in().values_list("pk", "typed_group")
        )
        for paper in joining.select_for_update():
            paper.group, paper.typed_group = self, ""
            paper.save(update_fields=["group", "typed_group", "likely_student"])


class Deadline(models.Model):
    """The terms on which a group does a work: a date and a supervisor, or a whole assignment."""

    group = models.ForeignKey(
        StudyGroup, models.CASCADE, related_name="deadlines", verbose_name="група"
    )
    work = models.ForeignKey(Work, models.CASCADE, related_name="deadlines", verbose_name="робота")
    due_at = models.DateTimeField("здати до", null=True, blank=True)
    supervisor = models.CharField(
        "керівник", max_length=200, blank=True, help_text="Для титульної сторінки цієї групи."
    )
    # The rest counts only if the work is `given`. `roster.assigning` sets it.
    given = models.BooleanField("видано групі", default=False, editable=False)
    given_at = models.DateTimeField(null=True, editable=False)
    opens_at = models.DateTimeField("відкрити", null=True, editable=False)
    closes_at = models.DateTimeField("закрити прийом", null=True, editable=False)
    mode = models.CharField(
        "режим", max_length=20, choices=Work.Mode.choices, blank=True, default="", editable=False
    )
    personal_at = models.DateTimeField(null=True, editable=False)  # variants are personal since
    # Its earlier opening, if that was put off while students were already at work.
    first_opened_at = models.DateTimeField(null=True, editable=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["group", "work"],
                name="one_deadline_for_a_work",
                violation_error_message="Для цієї роботи термін уже встановлено.",
            )
        ]
        verbose_name = "термін здачі"
        verbose_name_plural = "терміни здачі"

    def __str__(self) -> str:
        return f"{self.group}: {self.work}"

    def clean(self) -> None:
        opens, due, closes = self.opens_at, self.due_at, self.closes_at
        if opens and any(end and end <= opens for end in (due, closes)):
            raise ValidationError("Робота має відкритися раніше, ніж настане термін чи закриття.")
        if due and closes and closes < due:
            raise ValidationError("Прийом не може закритися раніше, ніж настане термін здачі.")

    @property
    def has_opened(self) -> bool:
        """Whether the work may be begun."""
        return not self.opens_at or self.opens_at <= timezone.now()

    @property
    def has_closed(self) -> bool:
        return is_after(timezone.now(), self.closes_at)

    @property
    def is_binding(self) -> bool:
        return self.given and (self.has_opened or bool(self.first_opened_at))


def is_after(moment: datetime, limit: datetime | None) -> bool:
    """All of a limit's last second is within it: «до 23:59» lasts to midnight."""
    if not limit:
        return False
    return (moment if limit.microsecond else moment.replace(microsecond=0)) > limit
