"""Converts parsed JSON to declared types with msgspec, and names a faulty entry in plain words.

A type says what it expects in the ``description`` of its ``msgspec.Meta``. Only structs, literals,
and the ``list`` and ``dict`` that are searched for the faulty item need no description.
"""

from contextlib import suppress
from types import UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, cast, get_args, get_origin

import msgspec
from msgspec import Meta, Struct

from explorer.engine.errors import ExplorerError
from explorer.formats.common.names import excerpt

_Shape = TypeVar("_Shape", bound=Struct)

# JSON can spell half of a surrogate pair, which could never be saved again as UTF-8.
_WHOLE_CHARACTERS = r"\A[^\ud800-\udfff]*\Z"
_LARGEST = 10**9

Text = Annotated[str, Meta(pattern=_WHOLE_CHARACTERS, description="text")]
Name = Annotated[str, Meta(pattern=_WHOLE_CHARACTERS, min_length=1, description="a name")]
Names = Annotated[tuple[Name, ...], Meta(description="a list of names")]
Flag = Annotated[bool, Meta(description="true or false")]
Count = Annotated[
    int, Meta(ge=0, le=_LARGEST, description=f"a whole number from 0 to {_LARGEST:,}")
]
PositiveCount = Annotated[
    int, Meta(ge=1, le=_LARGEST, description=f"a whole number from 1 to {_LARGEST:,}")
]


class _FaultyEntryError(Exception):
    def __init__(self, path: tuple[str, ...], expected: str) -> None:
        entry = excerpt(".".join(path)) if path else "an entry"
        super().__init__(f"{entry} must be {expected}")


def from_json(data: dict[str, Any], shape: type[_Shape], document: str) -> _Shape:
    """Returns ``data`` as a ``shape``, ignoring unknown entries.

    A refusal names the faulty entry and the ``document``, such as "the project file".
    """
    try:
        return cast(_Shape, _convert(data, shape, ()))
    except _FaultyEntryError as error:
        raise ExplorerError(f"In {document}, {error}.") from None


def _convert(value: Any, shape: Any, path: tuple[str, ...]) -> Any:
    """Converts ``value`` at once or, if msgspec refuses, part by part to find the faulty one.

    msgspec's own message is not meant for users, and leaves out the keys of a ``dict``. It also
    fails on an unknown key that it cannot encode, which the second attempt passes over.
    """
    with suppress(msgspec.ValidationError, UnicodeEncodeError):
        return msgspec.convert(value, shape)
    kind, arguments = get_origin(shape), get_args(shape)
    if kind in (Union, UnionType):
        # The other member only makes the entry optional.
        return _convert(value, arguments[0], path)
    if kind is Annotated:
        raise _FaultyEntryError(path, arguments[1].description)
    if kind is Literal:
        raise _FaultyEntryError(path, f"one of {', '.join(arguments)}")
    if kind is list:
        if not isinstance(value, list):
            raise _FaultyEntryError(path, "a list")
        return [_convert(item, arguments[0], path) for item in value]
    if not isinstance(value, dict):
        raise _FaultyEntryError(path, "an object")
    if kind is dict:
        return _convert_dict(value, shape, path)
    return _convert_struct(value, shape, path)


def _convert_dict(value: dict[str, Any], shape: Any, path: tuple[str, ...]) -> dict[str, Any]:
    key_shape, item_shape = get_args(shape)
    try:
        msgspec.convert(list(value), list[key_shape])  # type: ignore[valid-type]
    except msgspec.ValidationError:
        raise _FaultyEntryError(path, "an object whose keys are names") from None
    return {key: _convert(item, item_shape, (*path, key)) for key, item in value.items()}


def _convert_struct(value: dict[str, Any], shape: type[Struct], path: tuple[str, ...]) -> Struct:
    entries = {}
    for field in msgspec.structs.fields(shape):
        if field.name in value:
            entries[field.name] = _convert(value[field.name], field.type, (*path, field.name))
        elif field.required:
            raise _FaultyEntryError((*path, field.name), "given")
    return shape(**entries)
