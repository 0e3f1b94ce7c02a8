import html
import re

from explorer.views.lab.report import report_page


def text_of(project, estimates=None):
    """The words of the project's report, with single spaces between them."""
    body = report_page(project, estimates).partition("<body>")[2]
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", body)).split())
