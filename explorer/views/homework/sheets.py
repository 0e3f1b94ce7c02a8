"""The students' sheets. They show the two DAGs and blank skeletons, and hold no answer."""

from collections.abc import Iterable
from string import Template

from explorer.engine.graphs.dags import arcs_of
from explorer.project.homework.difficulty import MOST_VERIFYING_SETS
from explorer.resources import ASSETS
from explorer.views.homework.markup import picture_box, printable_document
from explorer.views.homework.pictures import SheetPictures

_ONE_SET = """<div class="part">{skeleton}
<p class="blanks"><span>Ṽ =</span><i class="wide"></i><span>h =</span><i></i></p>
<p class="blanks"><span>Relevant nodes:</span><i></i></p></div>"""


def sheets_html(sheets: Iterable[SheetPictures]) -> str:
    """Returns an HTML file with one page for each student."""
    template = Template((ASSETS / "worksheet.html").read_text("utf-8"))
    return printable_document("Worksheets", (_page(template, pictures) for pictures in sheets))


def _page(template: Template, pictures: SheetPictures) -> str:
    sheet, case = pictures.sheet, pictures.sheet.case
    skeleton = picture_box(pictures.svg())
    return template.substitute(
        title=sheet.title,
        advice=picture_box(pictures.svg(arcs_of(case.advice))),
        truth=picture_box(pictures.svg(arcs_of(case.known_truth))),
        skeleton=skeleton,
        target=case.mec.names[sheet.target],
        # Every sheet has as many copies, so that they do not tell how many sets there are.
        sets=_ONE_SET.format(skeleton=skeleton) * MOST_VERIFYING_SETS,
    )
