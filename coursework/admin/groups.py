"""Study groups: their instructors, deadlines and exports."""

from datetime import datetime
from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import models
from django.db.models import Count, Q, QuerySet
from django.http import FileResponse, HttpRequest
from django.urls import URLPattern, path, reverse
from django.utils.html import format_html, format_html_join

from coursework.admin.pages import ScopedAdmin, clock, download
from coursework.desk.exports import mark_sheet, report_archive
from coursework.desk.reviewing import staff_name
from coursework.models import Deadline, Paper, StudyGroup
from coursework.models.groups import group_key
from coursework.models.papers import oversees
from variants.collation import sort_key


class _DueField(forms.DateTimeField):
    """The named minute is still on time: «до 23:59» lasts until midnight."""

    widget = forms.DateTimeInput({"type": "datetime-local"}, format="%Y-%m-%dT%H:%M")

    def to_python(self, value: Any) -> datetime | None:
        moment = super().to_python(value)
        if moment and moment.year not in range(2000, 2201):
            raise forms.ValidationError("Перевірте рік: він має бути від 2000 до 2200.")
        return moment and moment.replace(second=59)


class _DeadlineFormSet(forms.BaseInlineFormSet):
    def get_form_error(self) -> str:
        return "Ця робота вже є в іншому рядку."

    def get_unique_error_message(self, unique_check: Any) -> str:
        return "Для однієї роботи можна встановити лише один термін."


class DeadlineInline(admin.TabularInline):
    model = Deadline
    formset = _DeadlineFormSet
    extra = 1

    def formfield_for_dbfield(
        self, db_field: models.Field, request: HttpRequest, **kwargs: Any
    ) -> forms.Field | None:
        if db_field.name == "due_at":
            return _DueField(label="Здати до (за київським часом)")
        return db_field.formfield(**kwargs)  # without the icons that edit the work itself


class _InstructorsField(forms.ModelMultipleChoiceField):
    def label_from_instance(self, obj: Any) -> str:
        return staff_name(obj) + ("" if obj.is_active else " (вхід заборонено)")


@admin.register(StudyGroup)
class StudyGroupAdmin(ScopedAdmin):
    list_display = ["title", "taught_by", "due", "awaiting", "exports"]
    search_fields = ["key"]
    inlines = [DeadlineInline]
    actions = None

    def get_queryset(self, request: HttpRequest) -> QuerySet[StudyGroup]:
        awaiting = Count("papers", filter=Q(papers__status=Paper.Status.SUBMITTED))
        groups = StudyGroup.objects.visible_to(request.user).annotate(awaiting_count=awaiting)
        return groups.prefetch_related("instructors", "deadlines__work").order_by(
            "-is_listed", "sort_key"
        )

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[StudyGroup], search_term: str
    ) -> tuple[QuerySet[StudyGroup], bool]:
        return queryset.filter(key__contains=group_key(search_term)), False

    def get_fields(self, request: HttpRequest, obj: StudyGroup | None = None) -> list[Any]:
        kept = ["name", "instructors", "is_listed"] if oversees(request.user) else ["taught_by"]
        return [*kept, "exports"] if obj else kept

    def get_readonly_fields(self, request: HttpRequest, obj: StudyGroup | None = None) -> list[str]:
        return ["taught_by", "exports"]

    def formfield_for_dbfield(
        self, db_field: models.Field, request: HttpRequest, **kwargs: Any
    ) -> forms.Field | None:
        if db_field.name != "instructors":
            return super().formfield_for_dbfield(db_field, request, **kwargs)
        staff = User.objects.filter(is_staff=True)
        field = _InstructorsField(
            staff, label="Викладачі", required=False, widget=forms.CheckboxSelectMultiple
        )
        field.choices = [
            (user.pk, field.label_from_instance(user))
            for user in sorted(staff, key=lambda user: sort_key(staff_name(user)))
        ]
        return field

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """Say in one line that papers keep a group from being deleted."""
        listed, counts, needed, protected = super().get_deleted_objects(objs, request)
        advice = (
            f"Роботи студентів: {len(protected)}. Щоб студенти більше не бачили цієї групи, "
            "зніміть позначку «Показувати студентам»."
        )
        return listed, counts, needed, [advice] if protected else []

    def get_urls(self) -> list[URLPattern]:
        guard, prefix = self.admin_site.admin_view, "coursework_studygroup"
        return [
            path("<int:pk>/marks.xlsx", guard(self.marks_view), name=f"{prefix}_marks"),
            path("<int:pk>/reports.zip", guard(self.reports_view), name=f"{prefix}_reports"),
            *super().get_urls(),
        ]

    def marks_view(self, request: HttpRequest, pk: int) -> FileResponse:
        group, papers = self._papers(request, pk)
        return download(mark_sheet(group, papers), "Відомість", group.name, suffix=".xlsx")

    def reports_view(self, request: HttpRequest, pk: int) -> FileResponse:
        group, papers = self._papers(request, pk)
        return download(report_archive(papers), "Звіти", group.name, suffix=".zip")

    def _papers(self, request: HttpRequest, pk: int) -> tuple[StudyGroup, QuerySet[Paper]]:
        group = self.get_object(request, str(pk))
        if not self.has_view_permission(request, group):
            raise PermissionDenied
        return group, Paper.objects.visible_to(request.user).filter(group=group)

    @admin.display(description="група", ordering="sort_key")
    def title(self, group: StudyGroup) -> str:
        return group.name if group.is_listed else f"{group.name} (приховано)"

    @admin.display(description="викладачі")
    def taught_by(self, group: StudyGroup) -> str:
        return ", ".join(sorted(map(staff_name, group.instructors.all()), key=sort_key))

    @admin.display(description="терміни здачі")
    def due(self, group: StudyGroup) -> str:
        dated = [(each.due_at, each.work) for each in group.deadlines.all() if each.due_at]
        dated.sort(key=lambda pair: pair[0])
        lines = [(work.kind, work.year, clock(due_at)) for due_at, work in dated]
        return format_html_join("", "<div>{}, {}: до {}</div>", lines)

    @admin.display(description="очікують перевірки", ordering="awaiting_count")
    def awaiting(self, group: Any) -> str:
        papers = reverse("admin:coursework_paper_changelist")
        return format_html('<a href="{}?group={}">{}</a>', papers, group.pk, group.awaiting_count)

    @admin.display(description="завантажити")
    def exports(self, group: StudyGroup) -> str:
        return format_html(
            '<a href="{}">Відомість (XLSX)</a> · <a href="{}">Усі звіти (ZIP)</a>',
            reverse("admin:coursework_studygroup_marks", args=[group.pk]),
            reverse("admin:coursework_studygroup_reports", args=[group.pk]),
        )
