"""What a student types: a surname, then the title page, then perhaps chart readings."""

from typing import Any

from django import forms

from calculations.forms import InputField, printable_line
from calculations.registry import calculators
from coursework.models import Paper, StudyGroup, WorkedTask
from coursework.models.groups import group_key
from coursework.workflow import name_fields
from variants.models import Work
from variants.surnames import Name, NameRefused, clean_name, parse_name

_NAME_BOX = {"autocapitalize": "words", "spellcheck": "false", "lang": "uk"}


def _name_field(label: str, autocomplete: str, missing: str = "") -> forms.CharField:
    return forms.CharField(
        label=label,
        required=bool(missing),
        error_messages={"required": missing},
        widget=forms.TextInput({**_NAME_BOX, "autocomplete": autocomplete}),
    )


class StartForm(forms.Form):
    work = forms.ModelChoiceField(
        Work.objects.offered(),
        label="Робота",
        to_field_name="slug",
        widget=forms.RadioSelect,
        error_messages={
            "required": "Оберіть роботу.",
            "invalid_choice": "Ця робота недоступна. Оберіть роботу зі списку.",
        },
    )
    surname = _name_field("Прізвище", "family-name", "Введіть прізвище.")

    def clean_surname(self) -> Name:
        try:
            return parse_name(self.cleaned_data["surname"])
        except NameRefused as refusal:
            raise forms.ValidationError(str(refusal)) from refusal


class DetailsForm(forms.Form):
    surname = _name_field("Прізвище", "family-name", "Введіть прізвище.")
    given_name = _name_field("Ім’я", "given-name", "Введіть ім’я.")
    patronymic = _name_field("По батькові", "additional-name")
    group = forms.ModelChoiceField(
        StudyGroup.objects.none(),
        label="Група",
        required=False,
        empty_label="не обрано",
    )
    typed_group = forms.CharField(label="Група, якої немає у списку", max_length=40, required=False)

    def __init__(self, paper: Paper, data: Any = None) -> None:
        super().__init__(data, initial={name: getattr(paper, name) for name in self.base_fields})
        self.paper = paper
        groups = StudyGroup.objects.offered() | StudyGroup.objects.filter(pk=paper.group_id or 0)
        if groups.exists():
            self.fields["group"].queryset = groups  # type: ignore[attr-defined]
        else:
            del self.fields["group"]
            self.fields["typed_group"].label = "Група"

    def clean_surname(self) -> Name:
        typed = self.cleaned_data["surname"]
        if typed == self.paper.surname:
            return self.paper.name
        self._name("surname", "прізвище")
        return parse_name(typed)

    def clean_given_name(self) -> str:
        return self._name("given_name", "ім’я")

    def clean_patronymic(self) -> str:
        return self._name("patronymic", "по батькові")

    def clean_typed_group(self) -> str:
        return printable_line(self.cleaned_data["typed_group"])

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        typed, group = data.get("typed_group", ""), data.get("group")
        if group and typed and group_key(typed) != group.key and typed != self.paper.typed_group:
            self.add_error(
                "typed_group", "Оберіть групу зі списку або впишіть її, але не обидва разом."
            )
        elif (
            not group and not group_key(typed) and not self.errors.keys() & {"group", "typed_group"}
        ):
            self.add_error("typed_group", "Вкажіть свою групу.")
        return data

    def changes(self) -> dict[str, Any]:
        """The paper's fields. A typed name of a known group is that group."""
        data = self.cleaned_data
        name = Name(
            data["surname"].surname, data["given_name"], data["patronymic"], data["surname"].rules
        )
        group = data.get("group") or StudyGroup.objects.named(data["typed_group"])
        return {
            **name_fields(name),
            "group": group,
            "typed_group": "" if group else data["typed_group"],
        }

    def _name(self, field: str, what: str) -> str:
        typed = self.cleaned_data[field]
        try:
            return clean_name(typed, what=what) if typed else ""
        except NameRefused as refusal:
            raise forms.ValidationError(str(refusal)) from refusal


class ReadingsForm(forms.Form):
    """Temperatures read off the manual's charts, in place of the computed ones."""

    def __init__(self, task: WorkedTask, data: Any = None) -> None:
        super().__init__(data, initial=task.run.inputs)
        for key in reading_keys(task):
            self.fields[key] = InputField(calculators()[task.run.calculator].input(key))

    def readings(self) -> dict[str, Any]:
        return {key: value for key, value in self.cleaned_data.items() if value is not None}


def reading_keys(task: WorkedTask) -> list[str]:
    """The chart readings that the task's calculator also takes as inputs."""
    calculator = calculators().get(task.run.calculator)
    inputs = {spec.key for spec in calculator.inputs} if calculator else set()
    return [step.key for step in task.run.steps if step.kind == "reading" and step.key in inputs]
