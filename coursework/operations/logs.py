"""Log lines with no private link in them."""

import logging
import re

# What follows a private route, and anything else as long as a token that has a capital in it:
# tokens also turn up in cookies and in the database's own error messages.
_PRIVATE = re.compile(
    r"(?:(?<=/[sw]/)|(?<=/runs/)|(?<=%2F[sw]%2F)|(?<=%2Fruns%2F))[\w-]+"
    r"|(?<![\w-])(?=[a-z0-9_-]*[A-Z])[\w-]{32,}",
    re.ASCII,
)


class PrivateFormatter(logging.Formatter):
    """Works on the finished text, so it covers arguments and tracebacks as well."""

    def __init__(self) -> None:
        super().__init__("%(asctime)s %(levelname)s %(name)s: %(message)s")

    def format(self, record: logging.LogRecord) -> str:
        return _PRIVATE.sub("[hidden]", super().format(record))
