"""What the header and the footer of every public page say."""

from django import template

from variants.models import Institution

register = template.Library()

_last_read: dict[str, str] = {}


@register.simple_tag(takes_context=True, name="institution")
def _institution(context: template.Context) -> dict[str, str]:
    """An error page has no request and must not touch the database: it gets what was last read."""
    if "request" in context:
        row = Institution.objects.values_list("name", "department").first() or ("", "")
        _last_read.update(name=row[0], department=row[1])
    return _last_read
