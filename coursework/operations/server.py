"""The web server: waitress, with the site's limits."""

import errno
import gc
import logging
import socket
import sys
from typing import Any

from django.conf import settings
from django.core.management import CommandError
from django.core.servers.basehttp import get_internal_wsgi_application
from django.db import connection
from django.template.loader import get_template
from django.urls import reverse
from waitress.server import create_server

from calculations.core.refusal import Refusal
from coursework.calculating import calculate
from coursework.models import Paper
from coursework.operations import waitress_changes
from coursework.report.compose import paper_html
from coursework.report.title import TitlePage
from variants.models import Work
from variants.surnames import NameRefused

logger = logging.getLogger(__name__)


def claim_port(host: str, port: int) -> socket.socket:
    """A listening socket; raises `CommandError` with advice."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            reason = "уже зайнятий: можливо, сайт запущено в іншому вікні"
        elif error.errno == errno.EACCES:
            reason = "доступний лише адміністраторові системи"
        else:
            raise CommandError(f"Цей комп’ютер не має адреси {host}. Перевірте --host.") from error
        raise CommandError(
            f"Порт {port} {reason}. Оберіть інший: «serve --port N» або «make run PORT=N»."
        ) from error


def create(listener: socket.socket) -> Any:
    proxy: dict[str, Any] = {}
    if settings.TRUSTED_PROXY:
        proxy = {
            "trusted_proxy": settings.TRUSTED_PROXY,
            "trusted_proxy_headers": "x-forwarded-for x-forwarded-proto",
        }
    server: Any = create_server(
        get_internal_wsgi_application(),
        sockets=[listener],
        connection_limit=waitress_changes.connection_limit(),
        asyncore_use_poll=True,
        max_request_header_size=32 * 2**10,
        ident="",
        **waitress_changes.ADJUSTMENTS,
        **proxy,
    )
    server.task_dispatcher = waitress_changes.Lanes()
    server.channel_class = waitress_changes.Channel
    server.application = waitress_changes.with_plain_addresses(server.application)
    return server


def warm_up() -> None:
    """Load and compute now what the first student would otherwise wait for."""
    reverse("home")
    for path in (settings.ASSETS_DIR / "templates" / "student").glob("*.html"):
        get_template(f"student/{path.name}")
    for work in Work.objects.offered():
        paper = Paper(work=work, surname="Рятувальник")
        try:
            paper_html(TitlePage.of(paper), calculate(paper))
        except (Refusal, NameRefused):
            continue
        except Exception:  # one broken work must not keep the others, and the admin, away
            logger.exception("The work %s cannot be calculated", work.slug)
    connection.close()
    gc.collect()
    gc.set_threshold(100_000)  # a page builds nearly that many small objects, and keeps few
    gc.freeze()  # what is loaded by now lives for ever: later collections may skip it
    # After each query a thread waits this long for its turn, and may hold a lock on the database.
    sys.setswitchinterval(0.0005)
