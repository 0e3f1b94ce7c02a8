"""Parses JSON text within the depth limit."""

import json
import re
from collections import Counter
from itertools import accumulate
from typing import Any

from explorer.engine.errors import ExplorerError
from explorer.formats.common import limits
from explorer.formats.common.names import QUOTED, some_of
from explorer.formats.common.results import Note

# An unclosed string takes the rest of the text, so that no later quote is tried again.
_NOT_BRACKETS = re.compile(rf'{QUOTED}|"[\s\S]*+|[^"\[\]{{}}]++')
_DEPTH_CHANGE = {"[": 1, "{": 1, "]": -1, "}": -1}


class NotJson(ExplorerError):
    """The text breaks JSON's grammar."""


def parse(text: str) -> tuple[Any, list[Note]]:
    """Returns the parsed document, and a note if an object has the same key twice."""
    brackets = _NOT_BRACKETS.sub("", text)
    depths = accumulate(_DEPTH_CHANGE[bracket] for bracket in brackets)
    limits.check_depth(max(depths, default=0))
    repeated: dict[str, None] = {}

    def as_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found = dict(pairs)
        if len(found) < len(pairs):
            uses = Counter(key for key, _ in pairs)
            repeated.update((key, None) for key, count in uses.items() if count > 1)
        return found

    try:
        document = json.loads(text, object_pairs_hook=as_object)
    except json.JSONDecodeError as error:
        cause = f"the JSON is not valid ({error.msg.lower()})"
        raise NotJson(f"Line {error.lineno}: {cause}.") from error
    except ValueError as error:
        raise ExplorerError("The JSON holds a number too long to read.") from error
    note = f"Of a key that is given twice, only the last was read: {some_of(list(repeated))}."
    return document, [Note(note)] if repeated else []
