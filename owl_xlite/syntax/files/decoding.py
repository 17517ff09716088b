"""From a path to UTF-8 with plain line ends, and back to the form that the file had."""

import codecs
import io
import json
import os
import re
import select
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import IO, NamedTuple, cast

from owl_xlite.errors import InputError
from owl_xlite.model.cause import Cause
from owl_xlite.model.ontology import Defect
from owl_xlite.syntax.files.limits import GZIP_ALLOWANCE_BYTES, MAX_DECOMPRESSED_BYTES, MAX_GZIP_RATIO

_PIECE = 1 << 16
_SECONDS_A_TURN = 0.2
_GZIP = b"\x1f\x8b"
_ENCODING_BY_MARK = {
    "\ufeff".encode(f"utf-{form}"): f"utf-{form}" for form in ("8", "16-le", "16-be", "32-le", "32-be")
}
_XML_DECLARATION = re.compile(rb"(\s*+)(<\?xml\s[^<>]*\?>)")
_DECLARED_ENCODING = re.compile(rb"""(encoding\s*=\s*["'])([^"']*)""")
_NOT_ASCII = re.compile(rb"[\x80-\xff]+")
_OTHER_FORMATS = {
    b"PK\x03\x04": "a zip archive; unpack it first",
    b"BZh9": "compressed with bzip2; unpack it first",
    b"\xfd7zXZ": "compressed with xz; unpack it first",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it first",
    b"%PDF-": "a PDF document, not an ontology",
}


class Form(NamedTuple):
    """How a file was stored."""

    compressed: bool
    mark: bytes
    encoding: str
    line_end: bytes
    written_head: bytes
    """Everything up to the end of the XML declaration, if there is one."""
    clean_head: bytes
    tail: bytes = b""

    def restore(self, data: bytes) -> bytes:
        """Store decoded text in this form."""
        data = self.written_head + data.removeprefix(self.clean_head)
        data = self.mark + (data.replace(b"\n", self.line_end) + self.tail).decode().encode(self.encoding)
        return compress(data) if self.compressed else data


class Decoded(NamedTuple):
    data: bytes
    """UTF-8 without a byte order mark, with the lines of the file. An XML declaration comes first and says UTF-8."""
    form: Form
    defects: tuple[Defect, ...]


def read_bytes(path: str) -> bytes:
    """The bytes of a file as stored, or of standard input for "-"."""
    try:
        if path == "-":
            if sys.stdin is None:
                raise InputError(path, "standard input is closed")
            return _read_limited(partial(_read_when_ready, cast(io.BufferedReader, sys.stdin.buffer)), path)
        with open(path, "rb") as file:
            is_known_to_fit = 0 < os.fstat(file.fileno()).st_size <= MAX_DECOMPRESSED_BYTES
            return file.read() if is_known_to_fit else _read_limited(partial(_read_when_ready, file), path)
    except IsADirectoryError:
        raise InputError(path, "is a folder, not a file") from None
    except FileNotFoundError:
        is_url = path.startswith(("http://", "https://"))
        raise InputError(path, "is a URL, not a file: download it first" if is_url else "no such file") from None
    except (OSError, ValueError) as error:
        raise InputError(path, f"cannot be read: {getattr(error, 'strerror', None) or error}") from None


def _read_when_ready(pipe: io.BufferedReader, size: int) -> bytes:
    """Waits in short turns, since Python does not see a Ctrl-C that comes just before a read until the read ends."""
    with suppress(OSError, ValueError):  # On Windows, or for a stream in memory.
        while not select.select([pipe], [], [], _SECONDS_A_TURN)[0]:
            pass
    return pipe.read1(size)


def _read_limited(read: Callable[[int], bytes], path: str, packed: IO[bytes] | None = None) -> bytes:
    content = io.BytesIO()
    while chunk := read(_PIECE):
        if content.tell() + len(chunk) > MAX_DECOMPRESSED_BYTES:
            raise InputError(path, f"holds more than the limit of {MAX_DECOMPRESSED_BYTES >> 20} MiB")
        content.write(chunk)
        if packed and content.tell() > GZIP_ALLOWANCE_BYTES + MAX_GZIP_RATIO * packed.tell():
            raise InputError(path, f"unpacks to more than the limit of {MAX_GZIP_RATIO} times its size")
    return content.getvalue()


def compress(data: bytes) -> bytes:
    import gzip

    return gzip.compress(data, mtime=0)


def decode(stored: bytes, path: str) -> Decoded:
    """Undo compression, encoding and line ends. Refuses what is plainly no text, and says what it is."""
    compressed = stored.startswith(_GZIP)
    data = _decompress(stored, path) if compressed else stored
    for magic, what in _OTHER_FORMATS.items():
        if data.startswith(magic):
            raise InputError(path, f"is {what}")
    data, mark, encoding, defects = _as_utf8(data, path)
    # Joining files or saving twice leaves further marks; DOS editors end a file with Ctrl-Z.
    mark += "\ufeff".encode(encoding) if data.startswith(codecs.BOM_UTF8) else b""
    tail = b"\x1a" if data.endswith(b"\x1a") else b""
    data = data.removeprefix(codecs.BOM_UTF8).removesuffix(tail)
    if not data or data.isspace():
        raise InputError(path, "is empty")
    if _is_binary(data[:1024]):
        raise InputError(path, "is a binary file, not an ontology")
    if data.startswith(b"version https://git-lfs."):
        raise InputError(path, "is a Git LFS pointer, not the file itself; run `git lfs pull`")
    line_end = _line_end(data)
    if line_end != b"\n":
        data = data.replace(line_end, b"\n")
    written = clean = b""
    if head := _XML_DECLARATION.match(data):
        written, clean = head[0], _DECLARED_ENCODING.sub(rb"\1UTF-8", head[2]) + head[1]
        if written.lower() == clean.lower():
            clean = written
        else:
            data = clean + data[len(written) :]
    return Decoded(data, Form(compressed, mark, encoding, line_end, written, clean, tail), defects)


def unpacked(stored: bytes, path: str) -> bytes:
    return _decompress(stored, path) if stored.startswith(_GZIP) else stored


def text_of(stored: bytes, path: str) -> str:
    """For a small file of settings, which may be empty: its text, in whichever form of Unicode it was saved."""
    return _as_utf8(stored, path)[0].decode().replace("\r\n", "\n")


def _is_binary(head: bytes) -> bool:
    """Text may have a NUL in a literal or a comment."""
    before, nul, _ = head.partition(b"\0")
    return bool(nul) and not (re.search(rb"""["'#]""", before) and not re.search(rb"[\x01-\x08\x0e-\x1a]", before))


def _decompress(stored: bytes, path: str) -> bytes:
    import gzip
    import zlib

    try:
        packed = io.BytesIO(stored)
        with gzip.GzipFile(fileobj=packed) as file:
            return _read_limited(file.read, path, packed)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(path, f"is a damaged gzip file: {error}") from None


def _as_utf8(stored: bytes, path: str) -> tuple[bytes, bytes, str, tuple[Defect, ...]]:
    """The text, the byte order mark and the encoding to write it back with, and a defect if that was a guess."""
    encoding: str = json.detect_encoding(stored)  # It tells the forms of Unicode apart, if the text starts in ASCII.
    mark = stored[: len("".encode(encoding))]
    data = stored[len(mark) :]
    if mark:
        encoding = _ENCODING_BY_MARK[mark]
    elif (head := _XML_DECLARATION.match(data)) and (declared := _DECLARED_ENCODING.search(head[2])):
        encoding = _codec(declared[2].decode("latin-1").strip(), path)
    try:
        if encoding == "utf-8" and _is_utf8(data):
            return data, mark, encoding, ()
        return data.decode(encoding).encode(), mark, encoding, ()
    except UnicodeError as error:
        start = getattr(error, "start", 0)
    line = data[:start].decode(encoding if encoding.startswith("utf") else "latin-1", "replace").count("\n") + 1
    if encoding != "utf-8":
        raise InputError(path, f"is not valid {encoding.upper()}", line)
    from bs4.dammit import UnicodeDammit  # Importing it would make a small check take a third longer.

    # Run by run, so that one stray byte does not garble the rest. Latin-1 always fits, so no statistics are used.
    candidates = ["utf-8", "windows-1252", "latin-1"]
    utf8 = _NOT_ASCII.sub(lambda run: str(UnicodeDammit(run[0], candidates).unicode_markup).encode(), data)
    cause = Cause("not-utf-8", "text that is not UTF-8")
    defect = Defect(cause, f"the byte 0x{data[start]:02X}", "read as Windows-1252", line)
    # A file that is partly UTF-8 is written back as UTF-8.
    return utf8, mark, "cp1252" if utf8.decode().encode("cp1252", "replace") == data else "utf-8", (defect,)


def _is_utf8(data: bytes) -> bool:
    """In pieces, since the whole as one string may take four times the memory of the file."""
    pieces = (data[start : start + _PIECE] for start in range(0, len(data), _PIECE))
    with suppress(UnicodeError):
        return all(codecs.iterdecode(pieces, "utf-8"))
    return False


def _codec(label: str, path: str) -> str:
    """The XML declaration was legible as ASCII, so a label such as UTF-16 is left over from a conversion."""
    try:
        name = codecs.lookup(label or "utf-8").name
        return name if name != "ascii" and "<?xml".encode(name) == b"<?xml" else "utf-8"
    except (LookupError, ValueError):
        raise InputError(path, f"declares the unknown encoding {label[:40]!r}", 1) from None


def _line_end(data: bytes) -> bytes:
    """Mixed line ends stay as they are, for they could not be put back."""
    if b"\r" not in data:
        return b"\n"
    if b"\n" not in data:
        return b"\r"
    return b"\r\n" if data.count(b"\r\n") == data.count(b"\n") else b"\n"
