"""Items as JSON and back.

An object becomes `{"is": its type's tag, field: value, …}`; fields at their default are left out.
Format 2 is the JSON of format 1, compressed: `{"is": "packed", "data": base64 of zlib of UTF-8}`.
"""

import base64
import json
import zlib
from dataclasses import fields, is_dataclass
from typing import Any

from calculations.core import expr, items

FORMAT_VERSION = 2

_TYPES: dict[str, type] = {
    "constant": expr.Constant,
    "ten": expr.Ten,
    "quantity": expr.Quantity,
    "abridged": expr.Abridged,
    "operation": expr.Operation,
    "heading": items.Heading,
    "text": items.Text,
    "bullets": items.Bullets,
    "note": items.Note,
    "formula": items.Formula,
    "check": items.Check,
    "table": items.Table,
    "figure": items.Figure,
    "conclusion": items.Conclusion,
    "step": items.Step,
}
_TAGS = {cls: tag for tag, cls in _TYPES.items()}
_FIELDS = {cls: [(spec.name, spec.default) for spec in fields(cls)] for cls in _TAGS}


def dump(value: Any) -> Any:
    """An item, a step or a sequence of them as plain JSON data."""
    if isinstance(value, list | tuple):
        return [dump(part) for part in value]
    if not is_dataclass(value):
        return value
    data = {"is": _TAGS[type(value)]}
    for name, default in _FIELDS[type(value)]:
        if (part := getattr(value, name)) != default:
            data[name] = dump(part)
    return data


def pack(value: Any) -> dict[str, str]:
    """As `dump`, in a seventh of the space."""
    text = json.dumps(dump(value), ensure_ascii=False, separators=(",", ":"))
    return {"is": "packed", "data": base64.b64encode(zlib.compress(text.encode())).decode()}


def load(data: Any) -> Any:
    """The inverse of `dump` and of `pack`; sequences come back as tuples."""
    if isinstance(data, list):
        return tuple([load(part) for part in data])
    if not isinstance(data, dict):
        return data
    if data["is"] == "packed":
        return load(json.loads(zlib.decompress(base64.b64decode(data["data"]))))
    return _TYPES[data["is"]](**{name: load(part) for name, part in data.items() if name != "is"})
