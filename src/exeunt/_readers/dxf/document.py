"""A DXF file as an ezdxf document, or the reason why it is none."""

import gc
import io
import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.lldxf.types import DXFTag
from ezdxf.tools.codepage import toencoding

from exeunt._errors import ScenarioError
from exeunt._files.reading import decode, read_bytes
from exeunt._readers import limits
from exeunt._readers.drawing.sheet import too_many
from exeunt._readers.wording import quoted

_BINARY = b"AutoCAD Binary DXF"
_CODE_PAGE = re.compile(rb"\$DWGCODEPAGE\s+3\s+(\w+)")
_MEASURES = range(10, 60)  # the group codes of coordinates, lengths and angles
_HANDLES, _COMMENT = (5, 105), 999
_UNUSED_HANDLES = 1 << 60
_EXPORT_AGAIN = "Export it again from the CAD program, as DXF."


_Pair = tuple[int, Any]  # a group code and its value


class Opened(NamedTuple):
    """With a note if the file's structure had to be mended."""

    document: Drawing
    notes: list[str]
    is_from_libredwg: bool


def open_document(path: Path) -> Opened:
    """The document in a text or binary file."""
    content = read_bytes(path)
    if content.startswith(_BINARY):
        with refusing_damage(path):
            pairs: list[_Pair] = [(tag.code, tag.value) for tag in binary_tags_loader(content)]
    else:
        pairs = _checked(_text_of(content, path), path)
    is_from_libredwg = any(code == _COMMENT and "LibreDWG" in str(text) for code, text in pairs[:3])
    pairs, notes = list(_with_handles(pairs)), []
    try:
        with refusing_damage(path):
            document = Drawing.load(DXFTag(*pair) for pair in pairs if pair[0] != _COMMENT)
    except ScenarioError:
        if content.startswith(_BINARY):
            raise
        text = "".join(f"{code}\n{value}\n" for code, value in pairs)
        with refusing_damage(path):
            document, _ = recover.read(io.BytesIO(text.encode()))
        notes.append(
            "The file breaks the rules of DXF and was mended, which may lose parts of it. Compare "
            "the picture with the drawing."
        )
    if (9, "$INSUNITS") not in pairs:
        document.header["$INSUNITS"] = 0  # ezdxf makes up a header in metres
    return Opened(document, notes, is_from_libredwg)


def _with_handles(pairs: list[_Pair]) -> Iterator[_Pair]:
    """LibreDWG gives some objects a handle of 0, which ezdxf refuses."""
    for index, pair in enumerate(pairs):
        is_missing = pair[1] == "0" and pair[0] in _HANDLES
        yield (pair[0], f"{_UNUSED_HANDLES + index:X}") if is_missing else pair


@contextmanager
def without_collecting() -> Iterator[None]:
    """Python would search the growing document for garbage again and again, and find none."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@contextmanager
def refusing_damage(path: Path) -> Iterator[None]:
    """For calls into ezdxf, which meets damaged content with errors of any type."""
    logger = logging.getLogger("ezdxf")
    was_disabled, logger.disabled = logger.disabled, True
    try:
        yield
    except (ScenarioError, MemoryError):
        raise
    except Exception as error:
        cause = " ".join(str(error).split())[:120] or type(error).__name__
        raise ScenarioError(f"{path} is damaged ({cause}). {_EXPORT_AGAIN}") from None
    finally:
        logger.disabled = was_disabled


def _text_of(content: bytes, path: Path) -> str:
    """Files from before 2007 name their code page; later ones name one too, but are UTF-8."""
    declared = _CODE_PAGE.search(content[:10_000])
    if declared is None:
        return decode(content, str(path))
    try:
        text = content.decode("utf-8-sig")
    except UnicodeDecodeError:
        text = content.decode(toencoding(declared[1].decode()), errors="replace")
    return re.sub(r"\r{1,2}\n|\r", "\n", text)


def _checked(text: str, path: Path) -> list[_Pair]:
    """Whole pairs of code and value. ezdxf would guess at a broken number, and move a wall."""
    text = text.strip(" \t\n\x1a\0")
    if "SECTION" not in text[:100_000]:
        raise ScenarioError(f"{path} is not a DXF drawing. {_EXPORT_AGAIN}")
    if not re.search(r"^\s*0\s*\n\s*EOF\s*$", text[-10_000:], re.MULTILINE):
        raise ScenarioError(f"{path} is cut short: it does not end with EOF. {_EXPORT_AGAIN}")
    if text.count("\n  0\n") + text.count("\n0\n") > limits.DRAWN_ENTITIES:
        raise too_many(path, limits.DRAWN_ENTITIES, "entities")
    lines, pairs = [line.strip() for line in text.split("\n")], []
    for index in range(0, len(lines) - 1, 2):
        at = index
        try:
            code = int(lines[index])
            at += 1
            value = float(lines[at].replace(",", ".")) if code in _MEASURES else lines[at]
        except ValueError:
            raise ScenarioError(
                f"{path} is damaged: line {at + 1:,} has {quoted(lines[at])} in place of a number. "
                + _EXPORT_AGAIN
            ) from None
        pairs.append((code, value))
        if code == 0 and value == "EOF":
            break
    return pairs
