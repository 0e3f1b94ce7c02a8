"""What the open page remembers for the server: tables, unfinished input and the widgets' keys.

Streamlit drops a visitor's state after some seconds without a connection, while their page stays
open. The page holds these things in its own memory, never in the browser's storage, since they can
include rows of data. It hands them back when it reconnects.
"""

import base64
import gzip
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from hashlib import sha256
from itertools import chain
from typing import Any

from explorer.engine.errors import ExplorerError
from explorer.formats.common.unpack import unpack
from explorer.formats.project_conversion import read_table_choices
from explorer.formats.project_file import read_project, write_project
from explorer.project.state import Project
from explorer.ui.session import tables
from explorer.ui.session.workspace import Notice, Workspace
from explorer.ui.widgets import binding
from explorer.views.drawing.drawing import Json

# A longer text is sent once, like a file, instead of on every rerun.
_LONGEST_TEXT = 5_000
_TABLE_DETAILS = ("example", "graph_format", "token")

_Content = bytes | str | Project


@dataclass
class PageMemory:
    # The digest of each file in use, by the identity of its content.
    _digests: dict[int, tuple[_Content, str]] = field(default_factory=dict)
    _sent: set[str] = field(default_factory=set)
    _widgets: Json | None = None

    def write(self, work: Workspace, steps: Mapping[str, Sequence[str]]) -> Json:
        """Returns the ``memory``, the ``digests`` of its files, and the ``files`` not sent before.

        The ``steps`` of Undo and Redo travel as files too, since a click changes only one of them.
        """
        known, self._digests = self._digests, {}
        values = {
            label: {name: self._encoded(value, known) for name, value in fields.items()}
            for label, fields in work.states.remembered()
        }
        contents = {digest: content for content, digest in self._digests.values()}
        files = {d: _packed(content) for d, content in contents.items() if d not in self._sent}
        step_digests = {way: [_digest_of(text) for text in texts] for way, texts in steps.items()}
        step_files = dict(zip(chain(*step_digests.values()), chain(*steps.values()), strict=True))
        files |= {digest: text for digest, text in step_files.items() if digest not in self._sent}
        self._sent = {*contents, *step_files}
        memory = {
            "states": values,
            "framing": work.picture_number,
            "widgets": binding.widget_keys(),
        }
        return {
            "memory": json.dumps(memory),
            "steps": step_digests,
            "digests": sorted(self._sent),
            "files": files,
        }

    def send_again(self, digests: Iterable[str]) -> None:
        self._sent.difference_update(digests)

    def read(
        self, work: Workspace, text: str, files: Mapping[str, str], *, has_states: bool
    ) -> None:
        """Restores what the page remembers. ``has_states`` says that the server still had those."""
        memory = json.loads(text)
        work.picture_number, self._widgets = int(memory["framing"]), memory["widgets"]
        self._sent = set(files)
        if has_states:
            return
        # A page that was opened under another version of the server may have no such entry.
        for label, fields in memory.get("states", {}).items():
            try:
                decoded = {name: _decoded(value, files) for name, value in fields.items()}
                work.states.restore(label, decoded)
            except (ExplorerError, KeyError, ValueError):
                said = "A file that was open did not survive the lost connection. Open it again."
                work.notices.append(Notice(said))

    def restore_widgets(self) -> None:
        """Passes on the keys that ``read`` found, which itself must not call Streamlit."""
        if self._widgets is not None:
            binding.reuse_keys(self._widgets)
            self._widgets = None

    def _encoded(self, value: object, known: Mapping[int, tuple[_Content, str]]) -> Any:
        match value:
            case str() if len(value) > _LONGEST_TEXT:
                return {"text": self._digest(value, known)}
            case None | bool() | int() | float() | str():
                return value
            case tuple():
                return [self._encoded(item, known) for item in value]
            case list():
                return {"list": [self._encoded(item, known) for item in value]}
            case Project():
                return {"project": self._digest(value, known)}
            case tables.OpenTable(content=content):
                kind = "text" if isinstance(content, str) else "bytes"
                details = {name: getattr(value, name) for name in _TABLE_DETAILS}
                return {
                    "table": asdict(value.choices),
                    "content": {kind: self._digest(content, known)},
                    **details,
                }
        raise TypeError(f"A remembered state cannot hold a {type(value).__name__}.")

    def _digest(self, content: _Content, known: Mapping[int, tuple[_Content, str]]) -> str:
        entry = known.get(id(content)) or (content, _digest_of(content))
        self._digests[id(content)] = entry
        return entry[1]


def _decoded(value: Any, files: Mapping[str, str]) -> Any:
    match value:
        case list():
            return tuple(_decoded(item, files) for item in value)
        case {"list": items}:
            return [_decoded(item, files) for item in items]
        case {"bytes": digest}:
            return _unpacked(files[digest])
        case {"text": digest}:
            return _unpacked(files[digest]).decode(errors="surrogatepass")
        case {"project": digest}:
            return read_project(_unpacked(files[digest]))
        case {"table": choices, "content": content}:
            details = (str(value[name]) for name in _TABLE_DETAILS)
            chosen = read_table_choices(choices)
            return tables.reopened(_decoded(content, files), chosen, *details)
    return value


def _digest_of(content: _Content) -> str:
    return sha256(_bytes(content)).hexdigest()[:16]


def _bytes(content: _Content) -> bytes:
    text = write_project(content) if isinstance(content, Project) else content
    return text.encode(errors="surrogatepass") if isinstance(text, str) else text


def _packed(content: _Content) -> str:
    return base64.b64encode(gzip.compress(_bytes(content), compresslevel=1)).decode()


def _unpacked(text: str) -> bytes:
    return _bytes(unpack(base64.b64decode(text)))
