"""What the public pages' views have in common."""

from collections.abc import Callable

from django.http import HttpResponse
from django.views.decorators.http import require_http_methods

View = Callable[..., HttpResponse]
form_page = require_http_methods(["GET", "HEAD", "POST"])
