import os
import signal
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError

from coursework.operations import _waitress, server, supervisor

_EVERY_ADDRESS = ("0.0.0.0", "::")
_MOST_WORKERS = 32
_USUAL_WORKERS = 4  # each takes up to 300 MB


class Command(BaseCommand):
    help = "Runs setup, then the web server and the worker that renders PDFs. Ctrl-C stops both."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="default 8000; 0 picks one")
        parser.add_argument("--host", default="127.0.0.1", help="the address to listen on")
        parser.add_argument(
            "--workers",
            type=int,
            default=min(_cores(), _USUAL_WORKERS),
            help="PDF workers; one for each core, up to four, by default; 0 if they run elsewhere",
        )

    def handle(self, *, host: str, port: int, workers: int, **options: Any) -> None:
        if not 0 <= port <= 65535:
            raise CommandError("Номер порту має бути від 0 до 65535.")
        if not 0 <= workers <= _MOST_WORKERS:
            raise CommandError(f"Значення --workers має бути від 0 до {_MOST_WORKERS}.")
        settings.DEBUG = False
        for stop in _waitress.STOP_SIGNALS:  # a background job inherits SIGINT ignored
            signal.signal(stop, _stop)
        with server.claim_port(host, port) as listener:
            call_command("setup", verbosity=0, stdout=self.stdout)
            address = self._address(host, listener.getsockname()[1])
            with supervisor.workers(workers):
                web = server.create(listener)
                server.warm_up()
                self.stdout.write(f"Сайт працює: {address}/ (зупинити: Ctrl-C)")
                if settings.PUBLIC_URL:
                    self.stdout.write(f"Адреса для користувачів: {settings.PUBLIC_URL}/")
                self.stdout.flush()
                _waitress.run(web)

    def _address(self, host: str, port: int) -> str:
        if host in _EVERY_ADDRESS:
            host = "localhost"
            if not settings.PUBLIC_URL:
                self.stderr.write(
                    "Щоб сайт відкривався з інших комп’ютерів, задайте його адресу у змінній "
                    "COURSEWORK_URL."
                )
        name = f"[{host}]" if ":" in host else host
        settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, name]
        return f"http://{name}:{port}"


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _stop(*_: object) -> None:
    """Until the server runs, there is nothing to finish."""
    raise SystemExit(0)
