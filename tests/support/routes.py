"""Every route of the site, with its arguments filled in."""

from django.contrib.auth.models import User
from django.contrib.contenttypes.models import ContentType
from django.urls import get_resolver, reverse

from coursework.models import CatalogueRun
from variants.models import Institution


def _walk(resolver, namespace="", converters=()):
    for entry in resolver.url_patterns:
        names = (*converters, *entry.pattern.regex.groupindex)
        if hasattr(entry, "url_patterns"):
            inner = f"{namespace}{entry.namespace}:" if entry.namespace else namespace
            yield from _walk(entry, inner, names)
        elif entry.name:
            yield namespace + entry.name, names


def all_routes(paper):
    """(name, URL) of each named route, aimed at `paper` and at what belongs to it."""
    work, task = paper.work, paper.work.tasks.first()
    subjects = {
        "paper": paper,
        "studygroup": paper.group,
        "user": User.objects.first(),
        "institution": Institution.objects.get(),
        "work": work,
        "task": task,
    }
    for name, arguments in _walk(get_resolver()):
        subject = next((v for k, v in subjects.items() if f"_{k}_" in name), paper)
        values = {
            "token": CatalogueRun.objects.get().token if "catalogue" in name else paper.token,
            "pk": subject.pk,
            "object_id": subject.pk,
            "paper_id": paper.pk,
            "task_id": paper.edition.task_list[0].pk,
            "position": len(paper.edition.task_list),
            "version": 1,
            "document": "report.docx",
            "name": "rebar-area",
            "kind": "task",
            "history_id": task.history.first().history_id,
            "app_label": "coursework",
            "content_type_id": ContentType.objects.get_for_model(paper).pk,
        }
        yield name, reverse(name, kwargs={key: values[key] for key in arguments})
