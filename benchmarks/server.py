"""A server that is left running: python -m benchmarks.server [section ...].

With EXPLORER_BASELINE, the checkout that it names is measured in place of this one.
"""

import os
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from threading import Event, Thread

import psutil
from playwright.sync_api import sync_playwright

import explorer
from benchmarks.common import report, run_sections
from explorer.engine.mec.families import generate
from tests.ui.harness import ROOT, Server, Visitor, launch_chromium

VISITS = 32
_PATIENCE_MILLISECONDS = 600_000


@contextmanager
def app():
    path = Path(os.environ.get("EXPLORER_BASELINE", ROOT))
    with (
        tempfile.TemporaryDirectory() as folder,
        Server(folder, path=path) as server,
        sync_playwright() as playwright,
    ):
        browser = launch_chromium(playwright)

        def new_visitor() -> Visitor:
            user = Visitor(browser, server.url, reduced_motion="reduce")
            user.context.set_default_timeout(_PATIENCE_MILLISECONDS)
            return user.visit()

        yield psutil.Process(server.process.pid), new_visitor, Path(folder)


def write_table(path: Path, variables: int, density: int, rows: int, seed: int) -> Path:
    table = explorer.simulate(generate("dag", variables, density, seed), rows, seed)
    table.to_csv(path, index=False, float_format="%.4f")
    return path


def learn(user: Visitor, table: Path) -> None:
    user.upload(table).press("Learn the graph")
    user.page.get_by_text("Learned from").wait_for()


def open_something_large(user: Visitor, folder: Path, number: int) -> None:
    """Opens, in turn, a graph that fills the canvas, one too large to draw, and two tables."""
    match number % 4:
        case 0:
            explorer.save(generate("thickening", 1_000, 2, number), folder / "graph.txt")
            user.upload(folder / "graph.txt")
        case 1:
            explorer.save(generate("thickening", 10_000, 4, number), folder / "graph.txt")
            user.upload(folder / "graph.txt")
        case 2:
            learn(user, write_table(folder / "table.csv", 20, 2, 100_000, number))
        case 3:
            user.upload(write_table(folder / "table.csv", 60, 2, 30_000, number))
            user.page.get_by_text("What was read from").wait_for()


def memory() -> None:
    """Each visit has a browser profile of its own, opens one large file, and closes its tab."""
    with app() as (process, new_visitor, folder):
        new_visitor().context.close()
        report("Server memory after a first, small visit", megabytes(process.memory_info().rss))
        with memory_readings(process) as readings:
            for number in range(VISITS):
                user = new_visitor()
                open_something_large(user, folder, number)
                user.context.close()
        time.sleep(5)
        report(f"The most at any moment of {VISITS} large visits", megabytes(max(readings)))
        report("After the last visitor has left", megabytes(process.memory_info().rss))


def megabytes(size: int) -> str:
    return f"{size / 2**20:,.0f} MB"


@contextmanager
def memory_readings(process: psutil.Process):
    """Gives a list, which receives the process's resident memory twenty times a second."""
    readings, done = [], Event()

    def read() -> None:
        while not done.wait(0.05):
            readings.append(process.memory_info().rss)

    Thread(target=read, daemon=True).start()
    try:
        yield readings
    finally:
        done.set()


def leaving() -> None:
    """A visitor closes the tab while a dense table is being resampled."""
    with app() as (process, new_visitor, folder):
        user = new_visitor()
        learn(user, write_table(folder / "dense.csv", 60, 8, 2_000, 1))
        report("Server load while resampling", f"{process.cpu_percent(2):.0f}% of a core")
        user.context.close()
        time.sleep(1)
        load = process.cpu_percent(5)
        report("From 1 to 6 s after the tab was closed", f"{load:.0f}% of a core")


if __name__ == "__main__":
    run_sections(memory, leaving)
