"""PDF files for tests, written out object by object."""

import zlib

import numpy as np

POINT = 0.0254 / 72
FONT = "/Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> >>"


class Pdf:
    """Each method that adds an object gives the reference to it."""

    def __init__(self):
        self.objects, self.pages, self.catalog, self.trailer = [b"", b""], [], "", ""

    def add(self, body):
        self.objects.append(body.encode("latin-1") if isinstance(body, str) else body)
        return f"{len(self.objects)} 0 R"

    def stream(self, content, entries=""):
        packed = zlib.compress(content.encode() if isinstance(content, str) else content)
        head = f"<< {entries} /Filter /FlateDecode /Length {len(packed)} >>\nstream\n"
        return self.add(head.encode() + packed + b"\nendstream")

    def form(self, content, entries="/BBox [-999 -999 999 999]", resources=""):
        return self.stream(content, f"/Subtype /Form {entries} /Resources << {resources} >>")

    def image(self, picture):
        size = f"/Width {picture.width} /Height {picture.height}"
        entries = f"/Subtype /Image {size} /ColorSpace /DeviceRGB /BitsPerComponent 8"
        return self.stream(np.asarray(picture).tobytes(), entries)

    def groups(self, *names, off=()):
        """The resources that call them /g0, /g1, ..., and their references."""
        groups = [self.add(f"<< /Type /OCG /Name {name} >>") for name in names]
        hidden = " ".join(groups[number] for number in off)
        self.catalog = f"/OCProperties << /OCGs [{' '.join(groups)}] /D << /OFF [{hidden}] >> >>"
        named = " ".join(f"/g{number} {group}" for number, group in enumerate(groups))
        return f"/Properties << {named} >>", groups

    def page(self, content, entries="", resources=""):
        """Of 400 × 300 points."""
        head = "/Type /Page /Parent 2 0 R /MediaBox [0 0 400 300]"
        parts = f"/Contents {self.stream(content)} /Resources << {FONT} {resources} >>"
        self.pages.append(self.add(f"<< {head} {entries} {parts} >>"))
        return self

    def save(self, folder):
        kids = f"/Kids [{' '.join(self.pages)}] /Count {len(self.pages)}"
        self.objects[0] = f"<< /Type /Catalog /Pages 2 0 R {self.catalog} >>".encode()
        self.objects[1] = f"<< /Type /Pages {kids} >>".encode()
        content, table = b"%PDF-1.7\n", "0000000000 65535 f \n"
        for number, body in enumerate(self.objects, 1):
            table += f"{len(content):010} 00000 n \n"
            content += b"%d 0 obj\n%s\nendobj\n" % (number, body)
        size = len(self.objects) + 1
        trailer = f"trailer\n<< /Size {size} /Root 1 0 R {self.trailer} >>"
        end = f"xref\n0 {size}\n{table}{trailer}\nstartxref\n{len(content)}\n%%EOF\n"
        (folder / "plan.pdf").write_bytes(content + end.encode())
        return folder / "plan.pdf"
