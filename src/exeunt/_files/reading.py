"""Users' files as bytes or text, however they were saved."""

import codecs
from pathlib import Path

from exeunt import _limits
from exeunt._errors import ScenarioError

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# What `surrogateescape` makes of each byte that is not UTF-8, and what Windows means by it.
_WESTERN = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte)
    for byte in range(0x80, 0x100)
}


def check_file(path: Path) -> None:
    """Refuse what is not a file within the size limit."""
    try:
        if not path.is_file():
            cause = "is not a file" if path.exists() else "does not exist"
            raise ScenarioError(f"{path} {cause}. Check the name and the folder.")
        size = path.stat().st_size
        if size > _limits.FILE_BYTES:
            raise ScenarioError(
                f"{path} has {size / 1e6:,.0f} MB; the limit is {_limits.FILE_BYTES / 1e6:.0f} MB. "
                "Remove what the simulation does not need."
            )
    except (OSError, ValueError) as error:
        raise unreadable(path, error) from None


def read_bytes(path: Path) -> bytes:
    """The content of a file that is within the size limit."""
    check_file(path)
    try:
        return path.read_bytes()
    except OSError as error:
        raise unreadable(path, error) from None


def unreadable(path: Path, error: Exception) -> ScenarioError:
    """The error for a file or folder that the system will not open."""
    return ScenarioError(f"{path} cannot be read: {error}. Check its permissions.")


def read_text(path: Path) -> str:
    """The text of a file, with plain newlines."""
    return decode(read_bytes(path), str(path))


def decode(content: bytes, name: str) -> str:
    """Text from Unicode in any form. Bytes that are not UTF-8 are of the Western code page."""
    encoding = _encoding_of(content)
    text = content.decode(encoding, "surrogateescape" if "utf-8" in encoding else "replace")
    if "\0" in text:
        raise ScenarioError(f"{name} is not text in a known encoding. Save it as UTF-8.")
    return text.translate(_WESTERN).replace("\r\n", "\n").replace("\r", "\n")


def encoded_like(original: bytes, text: str) -> bytes:
    """Text in the form of a file that `decode` has read, so that what it misread stays intact."""
    encoding = _encoding_of(original)
    written = original.decode(encoding, "replace")
    lines = text.replace("\n", "\r\n") if "\r\n" in written else text
    if encoding == "utf-8" and written.encode() != original:
        western = lines.translate({ord(letter): byte for byte, letter in _WESTERN.items()})
        if decode(content := western.encode(errors="surrogateescape"), "") == text:
            return content
    return lines.encode(encoding)


def _encoding_of(content: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    # Unmarked UTF-16 shows itself by the zero half of each Latin letter.
    if b"\0" in content[:2]:
        return "utf-16-be" if content[0] == 0 else "utf-16-le"
    return "utf-8"
