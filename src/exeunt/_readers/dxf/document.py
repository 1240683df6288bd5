"""A DXF file as an ezdxf document, or the reason why it is none."""

import io
import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.tools.codepage import toencoding

from exeunt._errors import ScenarioError
from exeunt._files.reading import decode, read_bytes
from exeunt._readers import limits
from exeunt._readers.drawing.sheet import too_many
from exeunt._readers.wording import quoted

_BINARY = b"AutoCAD Binary DXF"
_DWG = re.compile(rb"AC10\d\d")
_CODE_PAGE = re.compile(rb"\$DWGCODEPAGE\s+3\s+(\w+)")
_MEASURES = range(10, 60)  # the group codes of coordinates, lengths and angles
_EXPORT_AGAIN = "Export it again from the CAD program, as DXF."


def open_document(path: Path) -> tuple[Drawing, list[str]]:
    """The document, with a note if its structure had to be mended."""
    content = read_bytes(path)
    if _DWG.match(content):
        raise ScenarioError(f"{path} is a DWG file under another name. {_EXPORT_AGAIN}")
    if content.startswith(_BINARY):
        with refusing_damage(path):
            return Drawing.load(binary_tags_loader(content)), []
    text = _checked(_text_of(content, path), path)
    try:
        with refusing_damage(path):
            return Drawing.read(io.StringIO(text)), []
    except ScenarioError:
        with refusing_damage(path):
            document, _ = recover.read(io.BytesIO(text.encode()))
    return document, [
        "The file breaks the rules of DXF and was mended, which may lose parts of it. Compare "
        "the picture with the drawing."
    ]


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


def _checked(text: str, path: Path) -> str:
    """Whole pairs of code and value. ezdxf would guess at a broken number, and move a wall."""
    text = text.strip(" \t\n\x1a\0")
    if "SECTION" not in text[:100_000]:
        raise ScenarioError(f"{path} is not a DXF drawing. {_EXPORT_AGAIN}")
    if not re.search(r"^\s*0\s*\n\s*EOF\s*$", text[-10_000:], re.MULTILINE):
        raise ScenarioError(f"{path} is cut short: it does not end with EOF. {_EXPORT_AGAIN}")
    if text.count("\n  0\n") + text.count("\n0\n") > limits.DRAWN_ENTITIES:
        raise too_many(path, limits.DRAWN_ENTITIES, "entities")
    lines = [line.strip() for line in text.split("\n")]
    for index in range(0, len(lines) - 1, 2):
        at = index
        try:
            code = int(lines[index])
            at += 1
            if code in _MEASURES:
                lines[at] = lines[at].replace(",", ".")
                float(lines[at])
        except ValueError:
            raise ScenarioError(
                f"{path} is damaged: line {at + 1:,} has {quoted(lines[at])} in place of a number. "
                + _EXPORT_AGAIN
            ) from None
        if code == 0 and lines[at] == "EOF":
            break
    return "\n".join(lines) + "\n"
