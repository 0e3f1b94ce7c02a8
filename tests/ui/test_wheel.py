import subprocess
import sys

import psutil

from tests.ui.harness import ROOT, Server


def test_the_built_wheel_runs_from_any_folder(new_visitor, tmp_path):
    site, folder = tmp_path / "site", tmp_path / "elsewhere"
    folder.mkdir()
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=ROOT,
        check=True,
    )
    (wheel,) = tmp_path.glob("*.whl")
    install = ["install", "--quiet", "--no-deps", "--no-index", "--target", site, wheel]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True)
    (script,) = site.glob("*/causal-explorer*")
    with Server(folder, command=[script], path=site) as server:
        assert (
            str(site / "explorer" / "_app" / "app.py")
            in psutil.Process(server.process.pid).cmdline()
        )
        user = new_visitor(server.url).visit().press("To the end")
        assert user.counter("watch", "Open edges") == "0"
        user.page.close()
    assert not list(folder.iterdir())
