"""The upgrade promise: what an earlier release stored, this one opens."""

import hashlib
import io
import json
from pathlib import Path

import pytest
from django.contrib.auth.models import User
from django.core.management import call_command
from django.utils.html import escape
from pypdf import PdfReader

from coursework.models import Paper

SAMPLES = Path(__file__).parent.parent / "samples"


@pytest.mark.parametrize("version", [1])
def test_work_stored_in_every_format_so_far_still_opens(
    transactional_db, data_dir, client, version
):
    expected = json.loads((SAMPLES / f"format-{version}.json").read_bytes())
    call_command("restore", SAMPLES / f"format-{version}.zip", stdout=io.StringIO())

    page = client.get(expected["marked"]).text
    assert all(escape(expected[key]) in page for key in ("task", "comment", "pdf_sha256"))
    paper = Paper.objects.get(status="accepted")
    run = paper.edition.task_list[0].run
    assert (run.format_version, run.solution.results) == (version, expected["results"])
    assert paper.latest.decision.mark == expected["mark"]
    pdf = client.get(f"{expected['marked']}report.pdf").content
    assert hashlib.sha256(pdf).hexdigest() == expected["pdf_sha256"]
    assert "Рятувальник" in PdfReader(io.BytesIO(pdf)).pages[0].extract_text()

    assert f'value="{expected["typed"]}"' in client.get(expected["worksheet"]).text
    client.post(f"{expected['draft']}hand-in/")
    assert Paper.objects.get(surname="Ґудзь").status == "submitted"

    client.force_login(User.objects.get(username="instructor"))
    assert expected["comment"] in client.get(f"/admin/coursework/paper/{paper.pk}/change/").text
