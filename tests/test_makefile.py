"""``make run`` finds a suitable Python and mends .venv. Stand-ins play the interpreters."""

import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
MAKE = shutil.which("make")
pytestmark = pytest.mark.skipif(MAKE is None or sys.platform == "win32", reason="needs make and sh")

# It runs the Makefile's own checks in a real Python that pretends to have another version.
PYTHON = """#!/bin/sh
if [ "$1" = -c ]; then
  exec "{real}" -S -c "import sys; sys.version_info = (3, {minor}); {setup}; $2"
fi
mkdir -p .venv/bin && cp "$0" .venv/bin/python && cp pip .venv/bin && touch .venv/pyvenv.cfg
echo "made with 3.{minor}"
"""
PIP = """#!/bin/sh
if [ "$1" = install ]; then cp app .venv/bin/causal-explorer && echo installed; fi
"""
APP = "#!/bin/sh\necho running\n"


def write_program(path, text):
    path.write_text(text)
    path.chmod(0o755)


@pytest.fixture
def folder(tmp_path):
    """A copy of the project's set-up, with a folder ``bin`` that is the whole PATH."""
    for name in ("Makefile", "pyproject.toml", "requirements.txt"):
        shutil.copy(ROOT / name, tmp_path)
    (tmp_path / "bin").mkdir()
    for tool in ("cp", "mkdir", "rm", "touch"):
        (tmp_path / "bin" / tool).symlink_to(shutil.which(tool))
    write_program(tmp_path / "pip", PIP)
    write_program(tmp_path / "app", APP)
    return tmp_path


def add_python(path, minor, has_venv=True):
    setup = f"sys.modules['venv'] = sys.modules['ensurepip'] = {'sys' if has_venv else None}"
    write_program(path, PYTHON.format(real=sys.executable, minor=minor, setup=setup))


def make_run(folder, *arguments):
    command, environment = [MAKE, "--silent", "run", *arguments], {"PATH": str(folder / "bin")}
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)


def test_an_old_python_is_refused_with_the_version_that_is_needed(folder):
    add_python(folder / "bin/python3", 10)
    result = make_run(folder)
    needed = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["requires-python"]
    assert result.returncode and not (folder / ".venv").exists()
    assert result.stderr.splitlines()[0] == (
        f"Causal Explorer needs Python {needed.removeprefix('>=')} or later: "
        "install one, and choose it as in 'make run PYTHON=python3.12'."
    )


def test_a_newer_python_on_the_path_is_found_and_set_up_once(folder):
    for name, minor in [("python3", 9), ("python3.10", 10), ("python3.12", 12)]:
        add_python(folder / "bin" / name, minor)
    assert make_run(folder).stdout.endswith("made with 3.12\ninstalled\nrunning\n")
    assert make_run(folder).stdout == "running\n"


def test_a_chosen_python_is_never_swapped_for_another(folder):
    for name, minor in [("python3", 11), ("python3.9", 9), ("python3.13", 13)]:
        add_python(folder / "bin" / name, minor)
    assert "(which python3.9 is not)" in make_run(folder, "PYTHON=python3.9").stderr
    assert "made with 3.13" in make_run(folder, "PYTHON=python3.13").stdout


def test_a_missing_venv_module_is_named_with_its_package(folder):
    add_python(folder / "bin/python3", 11, has_venv=False)
    result = make_run(folder)
    assert result.returncode and "'sudo apt install python3-venv'" in result.stderr


@pytest.mark.parametrize("damage", ["too old", "python", "pip"])
def test_a_bad_venv_is_made_again(folder, damage):
    add_python(folder / "bin/python3", 11)
    make_run(folder)
    if damage == "too old":
        add_python(folder / ".venv/bin/python", 9)
    else:
        (folder / ".venv/bin" / damage).unlink()
    assert make_run(folder).stdout.endswith("made with 3.11\ninstalled\nrunning\n")


def test_a_missing_app_is_installed_again(folder):
    add_python(folder / "bin/python3", 11)
    make_run(folder)
    (folder / ".venv/bin/causal-explorer").unlink()
    assert make_run(folder).stdout == "installed\nrunning\n"


def test_the_folder_behind_a_linked_venv_is_never_emptied(folder):
    add_python(folder / "bin/python3", 11)
    (folder / "elsewhere").mkdir()
    (folder / "elsewhere/kept").touch()
    (folder / ".venv").symlink_to("elsewhere")
    assert make_run(folder).stdout.endswith("running\n")
    assert [path.name for path in (folder / "elsewhere").iterdir()] == ["kept"]
