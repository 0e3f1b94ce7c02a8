"""The HTML that the sheets and the key share."""

from collections.abc import Iterable

from explorer.resources import ASSETS


def printable_document(title: str, pages: Iterable[str]) -> str:
    """Returns an HTML file that needs nothing else. ``title`` and ``pages`` are markup."""
    style = (ASSETS / "worksheets.css").read_text("utf-8")
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        f"<title>{title}</title><style>{style}</style></head>\n"
        "<body>\n" + "\n".join(pages) + "\n</body></html>\n"
    )


def picture_box(svg: str) -> str:
    """Returns a picture that fills the room that the text around it leaves."""
    return f'<div class="picture">{svg}</div>'
