"""Joins the canvas's JavaScript modules into one script, so that no build step is needed."""

import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from explorer.resources import ASSETS

_FOLDER = ASSETS / "canvas"
# The only forms of import and export that the modules use.
_IMPORT = re.compile(r'^import (\{[^}]*\}) from "\./(\w+)\.js";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:function|class|const) (\w+))", re.MULTILINE)


@cache
def script() -> str:
    """vis-network as pyvis ships it, then our modules, which become ``window.causalExplorer``."""
    pyvis = find_spec("pyvis")
    assert pyvis and pyvis.origin
    library = Path(pyvis.origin).parent / "lib" / "vis-9.1.2" / "vis-network.min.js"
    modules: dict[str, str] = {}
    _collect("main", modules)
    return "\n".join(
        [
            re.sub(r"//# sourceMappingURL=.*", "", library.read_text(encoding="utf-8")),
            ';window.causalExplorer ??= (() => {\n"use strict";',
            *modules.values(),
            "return mainModule;\n})();",
        ]
    )


@cache
def stylesheet() -> str:
    return (_FOLDER / "canvas.css").read_text(encoding="utf-8")


def _collect(name: str, modules: dict[str, str]) -> None:
    """Adds a module after those that it imports, each in a scope of its own."""
    source = (_FOLDER / f"{name}.js").read_text(encoding="utf-8")
    for _, imported in _IMPORT.findall(source):
        if imported not in modules:
            _collect(imported, modules)
    exports = ", ".join(exported for _, exported in _EXPORT.findall(source))
    body = _EXPORT.sub(r"\1", _IMPORT.sub(r"const \1 = \2Module;", source))
    modules[name] = f"const {name}Module = (() => {{\n{body}\nreturn {{ {exports} }};\n}})();"
