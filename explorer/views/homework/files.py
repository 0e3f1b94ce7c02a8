"""The two files of an assignment."""

from explorer.project.homework.assignment import Assignment
from explorer.project.homework.selection import worksheets
from explorer.views.homework.key import key_html
from explorer.views.homework.pictures import SheetPictures
from explorer.views.homework.sheets import sheets_html

SHEETS_FILE, KEY_FILE = "worksheets.html", "key.html"


def homework_files(assignment: Assignment, copies: int) -> dict[str, str]:
    """Returns the text of the students' sheets and of the key, by the name of its file."""
    sheets = [SheetPictures(sheet) for sheet in worksheets(assignment, copies)]
    return {SHEETS_FILE: sheets_html(sheets), KEY_FILE: key_html(sheets)}
