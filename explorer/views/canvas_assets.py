"""Joins the canvas's JavaScript modules into one script, so that no build step is needed."""

import json
import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from explorer.resources import ASSETS

_FOLDER = (ASSETS / "canvas").resolve()
# The only forms of import and export that the modules use.
_IMPORT = re.compile(
    r'^import (\{[^}]*\}|\w+) from "(\.[./\w]+)"(?: with \{ type: "json" \})?;$', re.MULTILINE
)
_EXPORT = re.compile(r"^export ((?:function|class|const) (\w+))", re.MULTILINE)
# Later sheets overrule earlier ones.
_SHEETS = (
    "base",
    "board",
    "toolbar",
    "transport",
    "sidebar",
    "editor",
    "screens",
    "strips",
    "presenting",
    "theorem",
)


@cache
def script() -> str:
    """Returns vis-network as pyvis ships it, then our modules as ``window.causalExplorer``."""
    pyvis = find_spec("pyvis")
    assert pyvis and pyvis.origin
    library = Path(pyvis.origin).parent / "lib" / "vis-9.1.2" / "vis-network.min.js"
    modules: dict[str, str] = {}
    main = _collect(_FOLDER / "main.js", modules)
    return "\n".join(
        [
            re.sub(r"//# sourceMappingURL=.*", "", library.read_text(encoding="utf-8")),
            ';window.causalExplorer ??= (() => {\n"use strict";',
            *(f"const {name} = {value};" for name, value in modules.items()),
            f"return {main};\n}})();",
        ]
    )


@cache
def stylesheet() -> str:
    """Returns the canvas's style sheets as one."""
    return "\n".join((_FOLDER / "styles" / f"{name}.css").read_text("utf-8") for name in _SHEETS)


@cache
def looks() -> dict[str, Any]:
    """Returns the colours, sizes and shapes of every mark, which all pictures share."""
    return dict(json.loads((_FOLDER / "picture" / "looks.json").read_text("utf-8")))


def _collect(path: Path, modules: dict[str, str]) -> str:
    """Adds a module after those that it imports, each in a scope of its own; returns its name."""
    name = re.sub(r"\W", "_", path.resolve().relative_to(_FOLDER).as_posix())
    if name not in modules:
        source = path.read_text(encoding="utf-8")
        if path.suffix == ".js":
            exports = ", ".join(exported for _, exported in _EXPORT.findall(source))
            body = _IMPORT.sub(
                lambda found: f"const {found[1]} = {_collect(path.parent / found[2], modules)};",
                _EXPORT.sub(r"\1", source),
            )
            source = f"(() => {{\n{body}\nreturn {{ {exports} }};\n}})()"
        modules[name] = source
    return name
