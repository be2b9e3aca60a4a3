"""The last look at a paper, and handing it in together with whatever was edited there."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from coursework import workflow
from coursework.models import Paper
from coursework.papers import attachments, changes
from coursework.standing.rules import Standing
from coursework.student import editing
from coursework.student.access import get_paper, require_open
from coursework.student.forms import DetailsForm
from variants.stale import digest, is_stale

_REPLY_LENGTH = 2000
_OTHER_VARIANT = "Дані збережено, але роботу ще не здано: перевірте новий варіант."


class _Reply(forms.CharField):
    def to_python(self, value: str | None) -> str:
        """A browser counts a line break as one character and sends it as two."""
        return (super().to_python(value) or "").replace("\r\n", "\n")


class ReplyForm(forms.Form):
    reply = _Reply(
        label="Відповідь викладачеві (необов’язково)",
        required=False,
        max_length=_REPLY_LENGTH,
        widget=forms.Textarea({"rows": 4}),
        help_text=f"Що ви виправили або з чим не згодні. До {_REPLY_LENGTH} знаків.",
        error_messages={
            "max_length": "Відповідь задовга: можна до %(limit_value)d знаків, "
            "а в ній %(show_value)d."
        },
    )


def last_look(request: HttpRequest, paper: Paper) -> HttpResponse:
    if not paper.is_editable:
        return redirect(paper)
    if paper.why_shelved:
        raise workflow.Conflict(paper.why_shelved)
    require_open(paper)
    return _page(request, paper, None, ReplyForm())


def submit(request: HttpRequest, paper: Paper) -> HttpResponse:
    carried = request.POST.keys() & DetailsForm.base_fields.keys()
    form, reply = DetailsForm(paper, request.POST) if carried else None, ReplyForm(request.POST)
    edited = form is not None and form.is_edited()
    if not paper.is_editable:  # a double click, or another window
        if edited or (reply.is_valid() and reply.cleaned_data["reply"] not in _sent(paper)):
            raise workflow.Conflict("Роботу вже здано, тому цих змін не збережено.")
        return redirect(paper)
    if "seen" in request.POST and is_stale(request.POST, _stamp(paper)):
        return _page(request, paper, form, reply, workflow.OVERTAKEN)
    if form is not None and edited:
        if not editing.save(request, paper, form):
            return _page(request, paper, form, reply)
        letters, paper = paper.edition.letters, get_paper(paper.token)
        form = None
        if paper.edition.letters != letters:
            return _page(request, paper, form, reply, _OTHER_VARIANT)
    if not reply.is_valid():
        return _page(request, paper, form, reply)
    if "save" in request.POST:
        messages.success(request, "Дані збережено. Роботу ще не здано.")
        return _page(request, paper, form, reply)
    try:
        require_open(paper)
        workflow.hand_in(paper, reply=reply.cleaned_data["reply"], as_seen=True)
    except workflow.Conflict as conflict:
        if not (carried or reply.cleaned_data["reply"]):
            raise
        return _page(request, paper, form, reply, str(conflict))
    return redirect(paper)


def _sent(paper: Paper) -> tuple[str, str]:
    return "", paper.latest.reply if paper.latest else ""


def _stamp(paper: Paper) -> str:
    """Of all that the last look shows."""
    decision = paper.latest.decision if paper.latest else None
    lists = attachments.shown(paper), paper.remarks.all()
    return digest(
        (paper.edition_id, str(paper), paper.group_name, paper.latest_id, decision and decision.pk),
        [[each.pk for each in rows] for rows in lists],
    )


def _page(
    request: HttpRequest,
    paper: Paper,
    form: DetailsForm | None,
    reply: ReplyForm,
    refusal: str = "",
) -> HttpResponse:
    changed = changes.since(paper.latest, paper) if paper.latest else []
    context = {
        "paper": paper,
        "form": DetailsForm(paper) if form is None else form,
        "reply": reply,
        "refusal": refusal,
        "standing": Standing.behind_link(paper),
        "remarks": paper.remarks.filter(version=paper.latest.version if paper.latest else 0),
        "seen": _stamp(paper),
        "unchanged": paper.latest and not changed,
        "changed": changed,
        "files": attachments.shown(paper) if paper.student_id else [],
        "outdated": workflow.is_outdated(paper),
    }
    return render(request, "student/hand_in.html", context)
