"""PDF files: a page of lines as a drawing, and a scanned page as a picture."""
