"""The app in real Chromium: python -m benchmarks.browser [section ...]."""

import os
import sys
import tempfile
from contextlib import ExitStack, contextmanager
from pathlib import Path
from statistics import median, quantiles
from time import perf_counter

import psutil
from playwright.sync_api import sync_playwright

import explorer
from benchmarks.common import corpus, report, run_sections
from explorer.engine.mec.families import generate
from tests.ui.harness import ROOT, Server, Visitor, launch_chromium

VISITORS = 30
GAMES = 3
# Starts the command in any release.
_MAIN = (sys.executable, "-c", "from explorer.cli import main; main()")

# From the key press until the canvas holds the new pixels; reading one forces the drawing.
# Every edge is drawn and in view, which is the slowest setting.
_STEP_TIMES = """async () => {
  const player = causalExplorer.instances.get("canvas-watch");
  const context = player.boards[0].surface.querySelector("canvas").getContext("2d");
  const times = [];
  for (const way of ["follow", "hide"]) player.choose(way, false);
  player.transport.go(player.film.skip.to);
  player.boards[0].fit();
  while (times.length < 100 && !player.transport.atEnd) {
    await new Promise(requestAnimationFrame);
    const start = performance.now();
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
    context.getImageData(0, 0, 1, 1);
    times.push(performance.now() - start);
  }
  return times;
}"""

# Notes how long each event of Play waits for the server's answer to be drawn.
_TIME_ANSWERS = """() => {
  const player = causalExplorer.instances.get("canvas-play");
  const [send, update] = [player.outbox.send.bind(player.outbox), player.update.bind(player)];
  let start;
  window.answerTimes = [];
  player.outbox.send = (event) => { start = performance.now(); send(event); };
  player.update = (data) => {
    update(data);
    if (start && !player.outbox.pending.length) {
      answerTimes.push(performance.now() - start);
      start = undefined;
    }
  };
}"""

_SEND = """(event) => causalExplorer.instances.get("canvas-play").emit(event)"""
_SEND_AT = """(moves) => moves.forEach(([when, event]) =>
  setTimeout(() => causalExplorer.instances.get("canvas-play").emit(event), when - Date.now()))"""


@contextmanager
def app():
    with tempfile.TemporaryDirectory() as folder, Server(folder) as server, sync_playwright() as pw:
        yield server, launch_chromium(pw), Path(folder)


def spread(milliseconds: list[float]) -> str:
    return f"{median(milliseconds):.0f} ms, {quantiles(milliseconds, n=20)[-1]:.0f} ms"


def start_game(user: Visitor) -> None:
    user.page.get_by_role("radio", name="Play").click()
    user.settle().page.evaluate(_TIME_ANSWERS)


def steps() -> None:
    with app() as (server, browser, folder):
        explorer.save(generate("thickening", 300, 2, 1), folder / "300.txt")
        user = Visitor(browser, server.url).visit().upload(folder / "300.txt")
        times = user.page.evaluate(_STEP_TIMES)
        report("A step at 300 nodes, 600 edges: median, 95%", spread(times))

        user.upload(corpus() / "chordal" / "interval-n=64-nr=1.gr").press("Sample a truth", False)
        for form in ("Matrix", "Lines"):
            times = user.press(form).page.evaluate(_STEP_TIMES)
            report(f"A step at 64 nodes, 1,376 edges, {form.lower()}: median, 95%", spread(times))

        user.open_menu("Open")
        start = perf_counter()
        user.page.locator("input[type=file]").first.set_input_files(corpus() / "bif" / "munin.bif")
        user.page.wait_for_function(
            "causalExplorer.instances.get('canvas-watch').boards[0].picture.boxes.length > 1000"
        )
        report("munin.bif, from upload to ready", f"{perf_counter() - start:.1f} s")
        times = user.settle().page.evaluate(_STEP_TIMES)
        report("A step in munin, all in view: median, 95%", spread(times))


def play() -> None:
    """With EXPLORER_BASELINE, the checkout that it names plays the same games, turn by turn."""
    checkouts = {"this checkout": ROOT}
    if baseline := os.environ.get("EXPLORER_BASELINE"):
        checkouts["the baseline"] = Path(baseline)
    times: dict[str, list[float]] = {name: [] for name in checkouts}
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser = launch_chromium(playwright)
        for seed in range(1, GAMES + 1):
            graph = generate("thickening", 100, 3, seed)
            explorer.save(graph, Path(folder) / "100.txt")
            with ExitStack() as stack:
                users = {}
                for name, path in checkouts.items():
                    server = stack.enter_context(
                        Server(folder, "100.txt", command=_MAIN, path=path)
                    )
                    users[name] = Visitor(browser, server.url, reduced_motion="reduce").visit()
                    stack.callback(users[name].context.close)
                    start_game(users[name])
                for (node,) in explorer.search(graph, policy="random").interventions:
                    for user in users.values():
                        _click_in_play(user, node)
                for name, user in users.items():
                    times[name] += user.page.evaluate("answerTimes")
    for name, own in times.items():
        report(f"A click in Play at 100 nodes ({len(own)}), {name}: median, 95%", spread(own))
    if baseline:
        ours, theirs = map(median, times.values())
        report("Median over the baseline's", f"{ours / theirs:.2f}")


def _click_in_play(user: Visitor, node: str) -> None:
    """Makes a move, and leaves a moment for its grade before the next one."""
    user.page.evaluate(_SEND, {"type": "node", "node": node})
    user.settle().page.wait_for_timeout(600)
    user.settle()


def classroom() -> None:
    """Each visitor has a browser profile and a graph of their own. The browsers share the cores."""
    with app() as (server, browser, _):
        process, users = psutil.Process(server.process.pid), []
        for number in range(VISITORS):
            user = Visitor(browser, server.url, reduced_motion="reduce").visit()
            user.paste(" -> ".join(f"p{number}n{node}" for node in range(20)))
            start_game(user)
            users.append(user)
            if not number:
                alone = process.memory_info().rss / 2**20
        for label, gap, turns in (
            ("each every 5 s", 5000 / VISITORS, (19, 18, 17, 16)),
            ("all at one instant", 0, (15,)),
        ):
            now = users[0].page.evaluate("Date.now()") + 3000
            for number, user in enumerate(users):
                user.page.evaluate("answerTimes.length = 0")
                moves = [
                    [
                        now + number * gap + 5000 * turn,
                        {"type": "node", "node": f"p{number}n{2 * node - 19}"},
                    ]
                    for turn, node in enumerate(turns)
                ]
                user.page.evaluate(_SEND_AT, moves)
            times = []
            for user in users:
                user.page.wait_for_function(
                    f"answerTimes.length === {len(turns)}", polling=500, timeout=90_000
                )
                times += user.page.evaluate("answerTimes")
            report(f"{VISITORS} visitors click, {label}: median, 95%", spread(times))
        memory = f"{alone:.0f} MB, {process.memory_info().rss / 2**20:.0f} MB"
        report(f"Server memory with 1 and with {VISITORS} visitors", memory)
        kept = sum(
            f"p{number}n0" in user.visit().state("play")["nodes"]
            and user.counter("play", "Used") == "5"
            for number, user in enumerate(users)
        )
        report("Visitors who find their own game after a refresh", f"{kept} of {VISITORS}")


if __name__ == "__main__":
    run_sections(steps, play, classroom)
