"""The TikZ export writes any text in a form that LaTeX can compile. Node runs the JavaScript."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from explorer import views
from explorer.resources import ASSETS

NODE = shutil.which("node")
pytestmark = pytest.mark.skipif(NODE is None, reason="running the JavaScript needs Node.js")

PICTURE = ASSETS / "canvas" / "picture"
SCRIPT = """
import { readFileSync } from "node:fs";
import { tikzOf } from "./tikz.js";
const shapeOf = (content) => ({ kind: "text", x: 0, y: 0, content, size: 19, fill: "ink" });
const documentOf = (text) => tikzOf([shapeOf(text)], { ink: "#000000" }, { w: 100, h: 100 });
console.log(JSON.stringify(JSON.parse(readFileSync(0, "utf8")).map(documentOf)));
"""
LATEX = {
    "≈ 3": r"$\approx$ 3",
    "50% & a_b": r"50\% \& a\_b",
    r"\input{x}": r"\textbackslash{}input\{x\}",
    "two\n\nlines": "two  lines",
    "Größe": r"Gr\"{o}\ss{}e",
    "e\u0301": r"\'{e}",
    "TGFβ": r"TGF$\beta$",
    "β\u0302": r"$\hat{\beta}$",
    "CO₂ m⁻²": r"CO\textsubscript{2} m\textsuperscript{$-$}\textsuperscript{2}",
    "ệ": r"\ceCharacter{1EC7}{\d{\^{e}}}",
    "収": r"\ceCharacter{53CE}{\ceCode{53}{CE}}",
    "🌧\ufe0f": r"\ceCharacter{1F327}{\ceCode{1F3}{27}}",
}
SOURCES = [*Path(views.__file__).parent.rglob("*.py"), *PICTURE.glob("*.js*")]
OWN_CHARACTERS = "".join(
    sorted({c for path in SOURCES if path.stem != "latex_text" for c in path.read_text("utf-8")})
)
MANY_SCRIPTS = "".join(map(chr, range(0x3100)))


@pytest.fixture(scope="module")
def documents(tmp_path_factory):
    """The exported document for a picture of each text."""
    folder = shutil.copytree(PICTURE, tmp_path_factory.mktemp("tikz") / "picture")
    (folder / "package.json").write_text('{"type": "module"}')
    (folder / "export.js").write_text(SCRIPT)
    texts = [*LATEX, OWN_CHARACTERS, MANY_SCRIPTS]
    output = subprocess.check_output([NODE, folder / "export.js"], input=json.dumps(texts).encode())
    return dict(zip(texts, json.loads(output), strict=True))


@pytest.mark.parametrize("text", LATEX, ids=ascii)
def test_text_becomes_latex(documents, text):
    document = documents[text]
    assert f" {{{LATEX[text]}}};\n" in document
    assert (r"\newcommand\ceCharacter" in document) == (r"\ceCharacter" in LATEX[text])


def test_latex_has_a_command_for_every_character_that_the_app_writes(documents):
    assert "≈" in OWN_CHARACTERS
    codes = re.findall(r"\\ceCharacter\{(\w+)\}\{\\ceCode", documents[OWN_CHARACTERS])
    assert [chr(int(code, 16)) for code in codes] == []


def test_any_text_gives_a_document_in_printable_ascii(documents):
    assert re.fullmatch(r"[ -~\n]+", documents[MANY_SCRIPTS])
