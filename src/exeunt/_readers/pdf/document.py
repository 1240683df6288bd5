"""A PDF file as a PDFium document, or the reason why it is none."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import pypdfium2
from pypdfium2 import raw as pdfium

from exeunt._errors import ScenarioError
from exeunt._files.reading import read_bytes

_LOCKS = (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY)
_EXPORT_AGAIN = "Export it again from the program that made it."


@contextmanager
def open_pdf(path: Path) -> Iterator[pypdfium2.PdfDocument]:
    """The document, for as long as its pages are in use."""
    content = read_bytes(path)
    if b"%PDF-" not in content[:1024]:
        raise ScenarioError(f"{path} is not a PDF file. {_EXPORT_AGAIN}")
    # PDFium would show what is left of it, without the lines that were lost.
    if b"%%EOF" not in content.rstrip(b"\0 \t\r\n")[-1024:]:
        raise ScenarioError(f"{path} is cut short: it does not end with %%EOF. {_EXPORT_AGAIN}")
    try:
        with closing(pypdfium2.PdfDocument(content)) as document:
            yield document
    except pypdfium2.PdfiumError as error:
        if error.err_code in _LOCKS:
            raise ScenarioError(
                f"{path} is encrypted. Open it with its password, and save a copy without one."
            ) from None
        raise damaged(path, str(error).rstrip(".")) from None


def damaged(path: Path, cause: str) -> ScenarioError:
    """The error for a file that cannot be trusted to be whole."""
    return ScenarioError(f"{path} is damaged ({cause}). {_EXPORT_AGAIN}")
