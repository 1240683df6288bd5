"""What PDFium has no call for, read from a copy of one page, which it writes as plain text."""

import io
import re
import zlib
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

import pypdfium2

from exeunt._readers import limits
from exeunt._readers.drawing.sheet import too_many
from exeunt._readers.pdf.document import damaged

_POINT = 0.0254 / 72  # metres
_STREAM = re.compile(rb">>\s*stream\r?\n(.*?)endstream", re.DOTALL)
_PACKED = re.compile(rb"/Filter\s*\[?\s*/FlateDecode")
_IMAGE = re.compile(rb"/Subtype\s*/Image")
_USER_UNIT = re.compile(rb"/UserUnit\s*(\d*\.?\d+)(\s+0\s+R)?")
_CHUNK = 1 << 14  # bytes, which unpack to at most a thousand times as many


class Traits(NamedTuple):
    """Of one page."""

    paper: float  # metres in one of its units
    has_optional_forms: bool  # forms or images that may belong to a layer as a whole


def traits_of(document: pypdfium2.PdfDocument, number: int, path: Path) -> Traits:
    """Also refuses a page that is damaged or too large, before PDFium takes it apart."""
    with closing(pypdfium2.PdfDocument.new()) as copy, io.BytesIO() as buffer:
        copy.import_pages(document, [number - 1])
        copy.save(buffer)
        parts = _STREAM.split(buffer.getvalue())
    texts, streams = parts[::2], parts[1::2]
    heads = [text.rpartition(b"endobj")[2] for text in texts[:-1]]
    try:
        _check_sizes(heads, streams, path)
    except zlib.error:  # PDFium would paint what comes before the fault, and say nothing
        raise damaged(path, f"a part of page {number} cannot be unpacked") from None
    is_optional = any(re.search(rb"/OC\b", head) for head in heads)
    return Traits(_POINT * _user_unit(b" ".join(texts)), is_optional)


def _check_sizes(heads: list[bytes], streams: list[bytes], path: Path) -> None:
    most = {"images": limits.PDF_IMAGE_BYTES, "lines and text": limits.PDF_CONTENT_BYTES}
    sizes: Counter[str] = Counter()
    for head, stream in zip(heads, streams, strict=True):
        kind = "images" if _IMAGE.search(head) else "lines and text"
        for size in _unpacked_sizes(stream) if _PACKED.search(head) else [len(stream)]:
            sizes[kind] += size
            if sizes[kind] > most[kind]:
                raise too_many(path, most[kind], f"bytes of {kind} on a page")


def _unpacked_sizes(stream: bytes) -> Iterator[int]:
    unpacker = zlib.decompressobj()
    stream = stream.removesuffix(b"\r\n")
    for start in range(0, len(stream), _CHUNK):
        yield len(unpacker.decompress(stream[start : start + _CHUNK]))


def _user_unit(text: bytes) -> float:
    found = _USER_UNIT.search(text)
    if found and found[2]:
        found = re.search(rb"\b%s 0 obj\s*(\d*\.?\d+)" % found[1], text)
    return (float(found[1]) if found else 0) or 1.0
