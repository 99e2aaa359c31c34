"""Setting type and drawing on a PDF page."""
