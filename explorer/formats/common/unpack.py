"""Turns a file or link into text, handling the size limit, compression, encodings and line ends."""

import base64
import codecs
import gzip
import io
import re
import zlib
from collections.abc import Iterator
from os import PathLike
from pathlib import Path

from explorer.engine.errors import ExplorerError
from explorer.formats.common import limits
from explorer.formats.common.builder import fault
from explorer.formats.common.names import excerpt
from explorer.formats.common.options import DEFAULTS, Options
from explorer.formats.common.results import Note
from explorer.formats.common.unread import check_binary

GZIP_START = b"\x1f\x8b"
# UTF-32 comes first because its little-endian mark starts like that of UTF-16.
_BYTE_ORDER_MARKS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((codecs.BOM_UTF8,), "utf-8"),
)
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.-]+)""")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1b\ud800-\udfff]")
_BEYOND_ASCII = re.compile(r"\w{0,20}[^\x00-\x7f]\w{0,20}")
_FILLED_LINE = re.compile(r"\S[^\n]*")
_FENCE = re.compile(r"\s*+```[\w -]*+\n")
_NOT_TEXT = "The file holds binary data of an unknown format, not text or an .xlsx workbook."


def file_bytes(path: str | PathLike[str], most: int = limits.MAX_BYTES) -> bytes:
    """Returns a file's content, of at most ``most`` bytes. A refusal says why it cannot be read."""
    try:
        if Path(path).is_dir():
            raise ExplorerError(f"{path} is a folder, not a file.")
        with Path(path).open("rb") as file:
            data = file.read(most + 1)
    except FileNotFoundError as error:
        raise ExplorerError(f"There is no file {path}.") from error
    except OSError as error:
        raise ExplorerError(f"{path} cannot be read: {error.strerror}.") from error
    except ValueError as error:
        raise ExplorerError(f"{path!r} is not a possible file name.") from error
    limits.check_size(len(data), most)
    return data


def unpack_text(data: bytes | str, options: Options = DEFAULTS) -> str:
    """Returns a file's content as text: unpacked, decoded and with plain line ends."""
    return decode(unpack(data), options)[0]


def unpack(data: bytes | str) -> bytes | str:
    """Returns the content without its gzip compression, and refuses it past the size limit."""
    limits.check_size(len(data))
    if isinstance(data, str) or not data.startswith(GZIP_START):
        return data
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as packed:
            content = packed.read(limits.MAX_BYTES + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise ExplorerError("The gzip file is damaged or cut short.") from error
    limits.check_size(len(content))
    return content


def compress(text: str) -> str:
    """Returns the text, compressed to characters that need no escaping in a link."""
    return base64.urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip("=")


def decompress(text: str) -> bytes:
    """Returns the content that ``compress`` was given."""
    stream = zlib.decompressobj()
    # A cut can leave one letter of a group of four, which stands for no whole byte.
    whole = text[:-1] if len(text) % 4 == 1 else text
    try:
        content = stream.decompress(base64.urlsafe_b64decode(whole + "=="), limits.MAX_BYTES + 1)
    except (ValueError, zlib.error) as error:
        raise ExplorerError("The link is damaged; ask for it again.") from error
    limits.check_size(len(content))
    if not stream.eof:
        raise ExplorerError("The link is cut short; copy all of it.")
    return content


def decode(data: bytes | str, options: Options) -> tuple[str, list[Note]]:
    """Returns the text with plain line ends, and a note if its encoding had to be guessed."""
    text, notes = (data, []) if isinstance(data, str) else _decode_bytes(data, options.encoding)
    # Byte-order marks also turn up inside files that were joined; DOS ends a file with Ctrl-Z.
    text = text.replace("\ufeff", "").replace("\u200b", "").rstrip("\x1a")
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        code = f"U+{ord(control[0]):04X}"
        cause = f"the text holds binary data, the control character {code}; remove it"
        raise fault(line, cause) if line > 1 else ExplorerError(_NOT_TEXT)
    for line_end in ("\r\r\n", "\r\n", "\r", "\u2028", "\u2029"):
        text = text.replace(line_end, "\n")
    return _without_fence(text), notes


def _without_fence(text: str) -> str:
    """Blanks the Markdown fence around text that was copied from a page or a chat."""
    opening = _FENCE.match(text)
    if (
        opening is None
        or not text.rstrip().endswith("\n```")
        or text.count("\n```", opening.end()) > 1
    ):
        return text
    return "\n" * opening[0].count("\n") + text[opening.end() :].rstrip().removesuffix("```")


def filled_lines(text: str) -> Iterator[tuple[int, str]]:
    """Yields the number and the trimmed text of each line that is not blank."""
    number, counted = 1, 0
    for match in _FILLED_LINE.finditer(text):
        number += text.count("\n", counted, match.start())
        counted = match.end()
        yield number, match[0].rstrip()


def _decode_bytes(data: bytes, chosen: str | None) -> tuple[str, list[Note]]:
    check_binary(data)
    if encoding := chosen or _evident_encoding(data):
        return _decode_as(data, encoding), []
    try:
        return data.decode("utf-8"), []
    except UnicodeDecodeError:
        if _CONTROL.search(data.decode("latin-1").rstrip("\x1a")):
            raise ExplorerError(_NOT_TEXT) from None
    # UTF-8 with a few stray bytes is refused, since another encoding would garble every accent.
    valid = data.decode("utf-8", "ignore")
    accented_characters = len(valid) - len(valid.encode("ascii", "ignore"))
    stray_bytes = len(data) - len(valid.encode())
    if accented_characters >= stray_bytes:
        return _decode_as(data, "utf-8"), []
    text = _decode_as(data, "windows-1252")
    example = next(_BEYOND_ASCII.finditer(text))[0]
    guess = (
        f"The file is not UTF-8 and was read as Windows-1252, which gives {excerpt(example)}; "
        "if that looks wrong, name its encoding or save it as UTF-8."
    )
    return text, [Note(guess)]


def _evident_encoding(data: bytes) -> str | None:
    """Returns the encoding that a byte-order mark, zero bytes or an XML declaration shows."""
    for marks, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(marks):
            return encoding
    start = data[:1000]
    # In UTF-16, every second byte of plain letters is zero.
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) // 8 + 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = _XML_ENCODING.match(start)
    # A Unicode declaration says nothing new, and editors leave it in when they re-encode a file.
    if declared and not declared[1].lower().startswith(b"utf"):
        return declared[1].decode("ascii")
    return None


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        # Punycode names host names, not files, and takes quadratic time.
        if codecs.lookup(encoding).name in ("punycode", "idna"):
            raise LookupError(encoding)
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        cause = f"the text is not valid {encoding}; name its encoding or save it as UTF-8"
        raise fault(line, cause) from error
    except (LookupError, ValueError) as error:
        raise ExplorerError(f"{excerpt(encoding)} is not a known text encoding.") from error
