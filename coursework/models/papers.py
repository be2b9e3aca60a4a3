"""One student's work, from the first draft to the mark."""

import secrets
from datetime import UTC, datetime
from typing import TYPE_CHECKING, Any

from django.apps import apps
from django.db import models
from django.db.models.functions import Coalesce, Greatest, TruncSecond
from django.db.models.lookups import Exact, GreaterThan, IsNull
from django.urls import reverse
from django.utils import timezone

from calculations.fields import JSONField
from variants.collation import search_key, sort_key
from variants.models import Work
from variants.surnames import Name

if TYPE_CHECKING:
    from coursework.models import Student
    from coursework.standing.terms import Terms


def new_token() -> str:
    """192 random bits."""
    return secrets.token_urlsafe(24)


def oversees(user: Any) -> bool:
    """Whether the user sees every group and its papers, as an administrator does."""
    return bool(user.has_perm("coursework.oversee_papers"))


class PaperQuerySet(models.QuerySet["Paper"]):
    def visible_to(self, user: Any) -> "PaperQuerySet":
        """An instructor sees the papers of their own groups and those that are in no group."""
        if not user.has_perm("coursework.view_paper"):
            return self.none()
        if oversees(user):
            return self.all()
        return self.filter(models.Q(group=None) | models.Q(group__in=user.study_groups.all()))

    def handed_in(self) -> "PaperQuerySet":
        return self.exclude(status=Paper.Status.DRAFT)

    # These three repeat `Standing` in SQL, for lists that are too long to load.

    def in_state(self, state: str) -> "PaperQuerySet":
        verdict = Coalesce(_of_owner("Mark", "verdict"), "status")
        return self.filter(Exact(verdict, state), set_aside=False)

    def awaiting(self) -> "PaperQuerySet":
        return self.filter(
            IsNull(_of_owner("Mark", "pk"), True),
            status=Paper.Status.SUBMITTED,
            set_aside=False,
            student__withdrawn_at=None,
            likely_student__withdrawn_at=None,
        )

    def late(self) -> "PaperQuerySet":
        usual = apps.get_model("coursework.Deadline").objects.filter(
            group=models.OuterRef("group"), work=models.OuterRef("work")
        )
        own, common = _of_owner("Extension", "due_at"), models.Subquery(usual.values("due_at"))
        due_at = Greatest(Coalesce(own, common), Coalesce(common, own))
        return self.filter(
            IsNull(_of_owner("Mark", "pk"), True),
            GreaterThan(models.F("first_submitted_at"), due_at),
            ~models.Q(Exact(TruncSecond("first_submitted_at", tzinfo=UTC), due_at)),
        )


def _of_owner(model: str, field: str) -> models.Subquery:
    """A field of the row that the paper's student, proved or likely, has for its work."""
    owner = Coalesce(models.OuterRef("student"), models.OuterRef("likely_student"))
    rows = apps.get_model("coursework", model).objects
    return models.Subquery(rows.filter(student=owner, work=models.OuterRef("work")).values(field))


class Paper(models.Model):
    """Whoever holds `token` is its owner. Only `workflow` and `desk.reviewing` change it."""

    class Status(models.TextChoices):
        DRAFT = "draft", "Чернетка"
        SUBMITTED = "submitted", "Очікує перевірки"
        RETURNED = "returned", "Повернуто"
        ACCEPTED = "accepted", "Зараховано"
        FAILED = "failed", "Не зараховано"

    token = models.CharField(max_length=64, unique=True, default=new_token, editable=False)
    work = models.ForeignKey(Work, models.PROTECT, related_name="papers", verbose_name="робота")
    status = models.CharField("стан", max_length=12, choices=Status.choices, default=Status.DRAFT)

    # Set only once it is certain: begun or claimed from the personal link, or confirmed by staff.
    student = models.ForeignKey(
        "Student", models.PROTECT, null=True, blank=True, related_name="papers"
    )
    # Until then, whose it is by its name: `roster.owners` keeps it. No public page may show it.
    likely_student = models.ForeignKey(
        "Student", models.SET_NULL, null=True, editable=False, related_name="likely_papers"
    )
    set_aside = models.BooleanField("відкладено як зайву", default=False)

    surname = models.CharField("прізвище", max_length=100)
    given_name = models.CharField("ім’я", max_length=100, blank=True)
    patronymic = models.CharField("по батькові", max_length=100, blank=True)
    name_rules = JSONField(default=list)  # how the typed surname was read
    variant_name = JSONField(default=list)  # after a change of name, the three parts of the first
    group = models.ForeignKey(
        "StudyGroup",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="papers",
        verbose_name="група",
    )
    typed_group = models.CharField("група не зі списку", max_length=40, blank=True)
    # The one that it was begun in. It counts only while the paper has no group.
    year = models.ForeignKey(
        "AcademicYear", models.PROTECT, null=True, editable=False, related_name="+"
    )
    search_key = models.TextField(editable=False)
    sort_key = models.TextField(editable=False)
    name_key = models.TextField(editable=False, default="")  # surname and given name, folded

    assigned_letters = models.CharField("призначені літери", max_length=20, blank=True)
    assignment_reason = models.CharField("причина заміни варіанта", max_length=300, blank=True)
    readings = JSONField(default=dict)  # task number → the student's own chart readings

    # The current calculation, the PDF made from it, and the newest version handed in.
    edition = models.ForeignKey("Edition", models.RESTRICT, related_name="+")
    pdf = models.ForeignKey("Pdf", models.SET_NULL, null=True, related_name="papers")
    latest = models.OneToOneField("Submission", models.SET_NULL, null=True, related_name="+")

    created_at = models.DateTimeField("створено", auto_now_add=True)
    updated_at = models.DateTimeField("змінено", auto_now=True)
    first_submitted_at = models.DateTimeField("уперше здано", null=True)
    submitted_at = models.DateTimeField("здано", null=True)

    objects = PaperQuerySet.as_manager()
    held_terms: "Terms | None" = None  # see `standing.terms.hold_terms`

    class Meta:
        indexes = [
            models.Index(fields=["status", "submitted_at"]),
            models.Index(fields=["name_key"]),
            models.Index(fields=["sort_key"]),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["student", "work"],
                condition=models.Q(set_aside=False),
                name="one_paper_of_a_student",
            )
        ]
        permissions = [("oversee_papers", "Бачить роботи всіх груп")]
        verbose_name = "робота студента"
        verbose_name_plural = "роботи студентів"

    def __str__(self) -> str:
        return self.name.full_name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.search_key, self.sort_key = search_key(str(self)), sort_key(str(self))
        self.name_key = search_key(f"{self.surname} {self.given_name}")
        if self._state.adding and not self.year_id:
            self.year = apps.get_model("coursework.AcademicYear").current()
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        """The private link."""
        return reverse("paper", args=[self.token])

    @property
    def name(self) -> Name:
        return Name(self.surname, self.given_name, self.patronymic, tuple(self.name_rules))

    @property
    def group_name(self) -> str:
        return self.group.name if self.group else self.typed_group

    @property
    def lettered_name(self) -> Name:
        """The name whose letters choose the variant."""
        return Name(*self.variant_name) if self.variant_name else self.name

    @property
    def owner(self) -> "Student | None":
        """For the staff: its student, proved or likely."""
        return self.student or self.likely_student

    @property
    def owner_id(self) -> int | None:
        return self.student_id or self.likely_student_id

    @property
    def terms(self) -> "Terms":
        """As whoever holds its link sees them; so are the four properties below."""
        from coursework.standing.terms import Terms

        held = self.held_terms
        return held if held and held.is_of(self) else Terms.of(self)

    @property
    def due_at(self) -> datetime | None:
        return self.terms.due_at

    @property
    def supervisor(self) -> str:
        return self.terms.supervisor

    @property
    def is_late(self) -> bool:
        return self.terms.is_late(self.first_submitted_at)

    @property
    def is_overdue(self) -> bool:
        return not self.first_submitted_at and self.terms.is_late(timezone.now())

    @property
    def is_editable(self) -> bool:
        """By its status; see also `why_shelved`."""
        return self.status in (self.Status.DRAFT, self.Status.RETURNED)

    @property
    def is_archived(self) -> bool:
        return bool(self.group and self.group.year.closed_at)

    @property
    def why_shelved(self) -> str:
        """Why its student can only read it, whatever its status; empty if that is not so."""
        if self.is_archived:
            return "Навчальний рік закрито, тому цю роботу можна лише переглядати."
        if self.set_aside:
            return "Викладач відклав цю роботу як зайву, тому її можна лише переглядати."
        if self.student and self.student.withdrawn_at:
            return "Вас немає в чинному списку групи, тому цю роботу можна лише переглядати."
        if self.student and self.is_editable and self.terms.direct_mark:
            return "За цю роботу вже є остаточне рішення викладача, тому її можна лише переглядати."
        if self.student and self.is_editable and self.terms.is_closed:
            return (
                "Прийом цієї роботи закрито, тому її можна лише переглядати. "
                "Більше часу може дати викладач."
            )
        return ""

    @property
    def has_details(self) -> bool:
        """Whether the title page can be filled in."""
        return bool(self.given_name and self.group_name)


def works_seen_by(user: Any) -> models.QuerySet[Work]:
    """Those that the user may assign, and a colleague's own that the user's students have begun."""
    begun = Paper.objects.visible_to(user).filter(work=models.OuterRef("pk"))
    return Work.objects.assignable_by(user) | Work.objects.filter(models.Exists(begun))
