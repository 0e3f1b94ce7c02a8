"""Where the app's own files are: inside the package once installed, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent

APP = _ROOT / "app.py"
ASSETS = _ROOT / "assets"

# How the command line tells the app which file to open and which policies to offer, as JSON.
LAUNCH_VARIABLE = "EXPLORER_LAUNCH"
