"""The text of a model, unpacked and checked before IfcOpenShell sees it."""

import re
from pathlib import Path

from exeunt._errors import ScenarioError
from exeunt._files.reading import decode
from exeunt._readers.archives import open_archive, unpack
from exeunt._readers.wording import listed, quoted

_EXPORT = "Export it as IFC2X3, IFC4 or IFC4X3"
_SCHEMA = re.compile(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.IGNORECASE)
# Editions that differ from the final one only outside architecture.
_SCHEMAS = {
    r"IFC2X3(_TC1|_FINAL)?": "IFC2X3",
    r"IFC4(_?ADD[12](_?TC1)?)?": "IFC4",
    r"IFC4X3(_(ADD|TC|RC)\d)?": "IFC4X3_ADD2",
}
_STRING_OR_STAR = re.compile(rb"('[^']*')|(?<=[(,])\s*\*(?=\s*[,)])")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")
_HEAD = 100_000  # bytes within which the header ends


def model_text(path: Path, content: bytes) -> bytes:
    """The model as plain STEP, in a schema that can be read."""
    if content.startswith(b"PK"):
        content = _unpacked(path)
    if content.lstrip().startswith((b"<", b"\xef\xbb\xbf<")):
        raise ScenarioError(f"{path} is XML, which cannot be read. {_EXPORT}, in a .ifc file.")
    if not content.isascii() or b"\0" in content[:2]:
        content = _NOT_ASCII.sub(_escaped, decode(content, str(path))).encode()
    content = content.lstrip()
    if not (schema := _SCHEMA.search(content, 0, _HEAD)) or b"ISO-10303-21" not in content[:_HEAD]:
        raise ScenarioError(f"{path} is not an IFC model: it has no header. {_EXPORT}.")
    if b"END-ISO-10303-21" not in content[-_HEAD:]:
        raise ScenarioError(f"{path} is cut short: it has no end. Copy or export it again.")
    known = _known_schema(schema[1].decode(), path)
    body = content[schema.end() :]
    # Some programs write * for an unset value, and IfcOpenShell then drops the shape in silence.
    if re.search(rb"(PROFILEDEF|DEFINITIONSHAPE)\([^;]{0,40}\*", body):
        body = _STRING_OR_STAR.sub(lambda found: found[1] or b"$", body)
    return content[: schema.start(1)] + f"{known}'".encode() + body


def _unpacked(path: Path) -> bytes:
    with open_archive(path) as archive:
        names = [
            name
            for name in archive.namelist()
            if name.lower().endswith((".ifc", ".ifcxml")) and not name.startswith("__MACOSX")
        ]
        if len(names) != 1:
            held = f"several models: {listed(names)}" if names else "no .ifc file"
            raise ScenarioError(f"{path} holds {held}. Unpack it, and name the architect's model.")
        return unpack(archive, names[0], str(path))


def _escaped(letters: re.Match[str]) -> str:
    """STEP allows only ASCII, but programs and editors write names as they are."""
    return f"\\X2\\{letters[0].encode('utf-16-be', 'replace').hex().upper()}\\X0\\"


def _known_schema(name: str, path: Path) -> str:
    for pattern, known in _SCHEMAS.items():
        if re.fullmatch(pattern, name.strip().upper()):
            return known
    raise ScenarioError(f"{path} has the schema {quoted(name)}, which cannot be read. {_EXPORT}.")
