"""Python's and NumPy's values as the text that ribsim reads."""

from __future__ import annotations

import json
import numbers
import os
import re
from collections.abc import Iterable, Mapping
from datetime import timedelta
from decimal import Decimal
from pathlib import Path
from typing import Any

_DEEPEST = 32
_URI = re.compile(r"[a-zA-Z][a-zA-Z0-9+.-]+:/")


def is_several(value: object) -> bool:
    single = isinstance(value, (str, bytes, Mapping)) or getattr(value, "ndim", None) == 0
    return isinstance(value, Iterable) and not single


def several(value: Any) -> list[Any]:
    """The items of a list, array or the like; or else the value alone."""
    if isinstance(value, (set, frozenset)):
        # Their order would differ from one process to the next.
        return sorted(value, key=str)
    return list(value) if is_several(value) else [value]


def scalar(value: Any, place: str) -> str | int | float | bool | None:
    if getattr(value, "ndim", None) == 0:
        # By way of its text, a float32 keeps the digits that it was given.
        value = float(str(value)) if value.dtype.kind == "f" else value.item()
    if value is None or isinstance(value, (str, bool)):
        return value
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, (numbers.Real, Decimal)):
        return float(value)
    raise ValueError(f"{place} is a {type(value).__name__}; give a number or a string")


def word(value: object, place: str) -> str:
    plain = scalar(value, place)
    return plain if isinstance(plain, str) else json.dumps(plain)


def path(value: object, place: str) -> str:
    """An absolute path, since the JVM does not follow Python from one directory to the next."""
    if not isinstance(value, (str, os.PathLike)) or value == "":
        raise ValueError(f"{place} is {value!r:.80}; give a path")
    return str(Path(os.path.expanduser(value)).absolute())  # noqa: PTH111 (keeps an unknown ~name)


def is_uri(value: object) -> bool:
    return isinstance(value, str) and _URI.match(value) is not None


def location(value: object, place: str) -> str:
    """A store: a Hadoop URI, or a directory."""
    return str(value) if is_uri(value) else path(value, place)


def duration(value: object, place: str) -> str:
    seconds = value.total_seconds() if isinstance(value, timedelta) else scalar(value, place)
    return seconds if isinstance(seconds, str) else f"{seconds:f}s"


class Document:
    """A dict as JSON with a line for each key, so that a line's number leads back to the key."""

    def __init__(self, value: object, name: str) -> None:
        self.places: list[str] = []
        self._lines: list[str] = []
        self._add("", value, name, 0)
        self.text = "\n".join(self._lines)

    def _add(self, prefix: str, value: object, place: str, depth: int) -> None:
        if depth > _DEEPEST:
            raise ValueError(f"{place:.80}... is nested too deeply, or contains itself")
        self.places.append(place)
        if isinstance(value, Mapping):
            keys = (word(key, f"a key of {place}") for key in value)
            items = [
                (json.dumps(key) + ": ", item, f"{place}[{key!r}]")
                for key, item in zip(keys, value.values())
            ]
            brackets = "{}"
        elif is_several(value):
            items = [("", item, f"{place}[{i}]") for i, item in enumerate(several(value))]
            brackets = "[]"
        else:
            self._lines.append(prefix + json.dumps(scalar(value, place)))
            return
        self._lines.append(prefix + brackets[0])
        for position, (key, item, within) in enumerate(items):
            self._lines[-1] += "," if position else ""
            self._add(key, item, within, depth + 1)
        self._lines[-1] += brackets[1]
