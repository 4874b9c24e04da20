"""A function's arguments as a command line, and that command's messages in the function's terms."""

from __future__ import annotations

import base64
import difflib
import os
import re
from collections.abc import Mapping
from typing import Any

from ribsim import _values
from ribsim._keywords import OF_COMMAND

_FILES = {"plugin", "against", "write", "traffic", "routes", "rates", "output"}
_SWITCHES = {"summary", "simulate", "directed", "undirected", "optical"}
_PAIRS = {"set", "sweep", "at"}
_LISTS = {"target", "measure", "plugin", "classes", "columns", "bit_rates", "series", "scenario"}
_KNOWN = {key for kind in OF_COMMAND.values() for key in kind.__annotations__}
_KNOWN |= {"blocking", "output"}

_FLAG = re.compile(r"(?:(?<![^ (\n])|option ')--([a-z]+(?:-[a-z]+)*)(?![\w-])(?:'(?=[: ]))?")
_COMMAND = re.compile(
    r"(?<![\w/.-])([`']?)ribsim (run|exact|approx|compare|validate|optimize|headroom|import|query)"
    r"\b((?: --[^`']*(?=[`']))?)\1"
)


class Request:
    """One command line, with the scenarios that are no files."""

    def __init__(self, command: str, keywords: Mapping[str, Any], spark: object = None) -> None:
        self.command = command
        self.spark = spark
        self._flags: list[str] = []
        self._operands: list[str] = []
        self._documents: dict[str, _values.Document] = {}
        known = OF_COMMAND[command].__annotations__ if command in OF_COMMAND else {}
        self.needs_spark = "master" in known
        for key in keywords.keys() - known.keys():
            near = difflib.get_close_matches(key, known, n=1)
            remedy = f"did you mean {near[0]}?" if near else f"it has {', '.join(known)}"
            raise ValueError(f"{command} has no keyword {key}; {remedy}")
        given = {key: value for key, value in keywords.items() if value is not None}
        self._name = given.pop("name", None)
        self.progress: bool | None = given.pop("progress", None)
        self.master = _values.word(given.pop("master"), "master") if "master" in given else None
        if spark is not None and self.master is not None:
            raise ValueError("a session has its own master; give either spark or master")
        for key, value in given.items():
            self.flag(key, value, repeatable=key in _LISTS)

    def flag(self, key: str, value: Any, *, repeatable: bool = False) -> Request:
        name = "--class" if key == "classes" else "--" + key.replace("_", "-")
        if key in _SWITCHES:
            if _values.scalar(value, key) not in (True, False):
                raise ValueError(f"{key} is {value!r}; give True or False")
            self._flags += [name] if value else []
        elif key in _PAIRS:
            self._flags += [f"{name}={pair}" for pair in _pairs(key, value)]
        elif value is not None:
            items = _values.several(value) if repeatable else [value]
            if not items and key in ("target", "measure", "method"):
                raise ValueError(f"{key} is empty; name at least one, or leave it out")
            self._flags += [f"{name}={self._word(key, item)}" for item in items]
        return self

    def _word(self, key: str, value: object) -> str:
        if key == "out":
            return self._store(value, key)
        if key == "time_limit":
            return _values.duration(value, key)
        return _values.path(value, key) if key in _FILES else _values.word(value, key)

    def _store(self, value: object, place: str) -> str:
        location = _values.location(value, place)
        # To a session, a bare path is on its default file system, and a Path is never meant so.
        is_local = isinstance(value, os.PathLike) and self.spark is not None
        return "file://" + location if is_local else location

    def operand(self, text: str) -> Request:
        self._operands.append(text)
        return self

    def store(self, value: object) -> Request:
        return self.operand(self._store(value, "the store"))

    def scenarios(self, given: object) -> Request:
        items = _values.several(given)
        if not items:
            raise ValueError("there is no scenario; give a path or a dict")
        dicts = sum(isinstance(item, Mapping) for item in items)
        name = "scenario" if self._name is None else _values.word(self._name, "name")
        if self._name is not None and not (dicts and re.fullmatch(r"[^/\\\0]+", name)):
            raise ValueError("name is for a scenario that is a dict, and may have no slash")
        for item in items:
            if isinstance(item, Mapping):
                own = name if dicts == 1 else f"{name}-{len(self._documents) + 1}"
                self._documents[own + ".dict"] = _values.Document(item, own)
                self.operand(own + ".dict")
            elif isinstance(item, (str, os.PathLike)) and "\n" not in str(item):
                self.operand(_values.path(item, "the scenario"))
            else:
                raise ValueError(f"the scenario is {item!r:.80}; give a path or a dict")
        return self

    def encoded(self) -> str:
        """The request as org.ribsim.driver.python.PythonCall reads it."""
        words = [str(len(self._documents))]
        for name, document in self._documents.items():
            words += [name, document.text]
        words += [self.command, *self._flags, "--", *self._operands]
        return " ".join(base64.b64encode(word.encode()).decode() for word in words)

    def worded(self, message: str) -> str:
        """The message with keywords for flags, functions for commands, and keys for lines."""
        for name, document in self._documents.items():
            message = _with_keys(message, name, document)
        message = re.sub(r"\nSee 'ribsim \w+ --help'\.", "", message)
        message = re.sub(r"'ribsim init ([\w-]+)'", r"ribsim.init('\1')", message)
        return _FLAG.sub(_keyword, _COMMAND.sub(_function, message)).strip()


def _pairs(key: str, given: object) -> list[str]:
    if not isinstance(given, Mapping):
        example = "{'load_factor': 1.2}" if key == "set" else "{'load_factor': [1, 2]}"
        raise ValueError(f"{key} is {given!r:.80}; give a dict, such as {example}")
    pairs = []
    for name, value in given.items():
        place = f"{key}[{name!r}]"
        if key == "at":
            text = ",".join(_values.word(item, place) for item in _values.several(value))
        elif key == "set" or isinstance(value, str):
            text = _values.word(value, place)
        else:
            values = value if isinstance(value, Mapping) else _values.several(value)
            # The last equals sign ends the key.
            text = _values.Document(values, place).text.replace("\n", " ").replace("=", r"\u003d")
        pairs.append(f"{name}={text}")
    return pairs


def _with_keys(message: str, name: str, document: _values.Document) -> str:
    def place(match: re.Match[str]) -> str:
        return document.places[min(int(match[1] or 1), len(document.places)) - 1]

    return re.sub(re.escape(name) + r"(?:, line (\d+))?", place, message)


def _keyword(match: re.Match[str]) -> str:
    key = "classes" if match[1] == "class" else match[1].replace("-", "_")
    return f"`{key}`" if key in _KNOWN else match[0]


def _function(match: re.Match[str]) -> str:
    name = "import_" if match[2] == "import" else match[2]
    return f"ribsim.{name}()" + (" with" + match[3] if match[3] else "")
