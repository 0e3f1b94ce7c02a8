"""A real server and real Chromium, driven as a user would. The benchmarks use this too."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

ROOT = Path(__file__).resolve().parents[2]
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


def system_chromium():
    # The headless shell opens a page in about two thirds of the time.
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    return os.environ.get("EXPLORER_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


def launch_chromium(playwright, *switches):
    return playwright.chromium.launch(executable_path=system_chromium(), args=[*_QUIET, *switches])


class Server:
    """``causal-explorer`` on a free port of this machine, started in ``folder``."""

    def __init__(
        self,
        folder,
        *arguments,
        command=(sys.executable, "-m", "explorer.cli"),
        path=ROOT,
        environment=(),
    ):
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}"
        self._command = [*command, *map(str, arguments), "--no-browser", "--port", str(self.port)]
        self._folder, self._path, self._environment = folder, path, dict(environment)

    def __enter__(self):
        self._scratch = tempfile.TemporaryDirectory()
        self._outside = Path(self._scratch.name) / "outside.log"
        environment = (
            os.environ
            | self._environment
            | {
                "PYTHONPATH": os.pathsep.join(
                    [str(self._path), str(Path(__file__).parent / "offline")]
                ),
                "EXPLORER_OUTSIDE_LOG": str(self._outside),
            }
        )
        self.process = subprocess.Popen(
            self._command, cwd=self._folder, env=environment, stdout=subprocess.DEVNULL
        )
        deadline = time.monotonic() + 180
        while self.process.poll() is None and time.monotonic() < deadline:
            try:
                socket.create_connection(("127.0.0.1", self.port), 1).close()
                return self
            except OSError:
                time.sleep(0.1)
        self.process.kill()
        raise RuntimeError("the server did not start")

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        with self._scratch:
            assert not self._outside.exists(), f"outside requests: {self._outside.read_text()}"


_SPOT = """([key, pane, one, other]) => {
  const widget = causalExplorer.instances.get(key);
  const board = widget.board ?? widget.boards[pane];
  board.surface.scrollIntoView({ block: "nearest" });
  const { boxes, edges, routes } = board.picture;
  const [from, to] = [one, other].map((name) => boxes.findIndex((box) => box.label === name));
  let point = boxes[from];
  if (other !== null) {
    const joins = (edge) => [from, to].includes(edge.from) && [from, to].includes(edge.to);
    const route = routes[edges.findIndex(joins)];
    const [a, b] = route.length > 2 ? [route[6], route[7]] : route;
    point = { x: 0.58 * a[0] + 0.42 * b[0], y: 0.58 * a[1] + 0.42 * b[1] };
  }
  const { x, y } = board.network.canvasToDOM(point);
  const frame = board.surface.getBoundingClientRect();
  return [frame.left + x, frame.top + y];
}"""

_STATE = """([key, pane]) => {
  const widget = causalExplorer.instances.get(key);
  const board = widget.board ?? widget.boards[pane];
  const { boxes, edges } = board.picture;
  const name = (id) => boxes[id].label;
  const ends = (id) => [name(edges[id].from), name(edges[id].to)];
  const { tails, marks } = board.moment;
  return {
    nodes: Object.fromEntries(boxes.map((box) => [box.label, [box.x, box.y]])),
    edges: edges.map((_, id) => ends(id)),
    arcs: [...tails].map(([id, tail]) => (edges[id].from === tail ? ends(id) : ends(id).reverse())),
    marks: Object.fromEntries(Object.entries(marks).map(([key, ids]) => [key, [...ids.keys()]])),
    camera: [board.network.getScale(), board.network.getViewPosition()],
  };
}"""

# Follows the app's connection, so that a run counts as pending from the moment it is asked for,
# however long a busy server takes to begin it. The numbers are fields of Streamlit's messages.
_FOLLOW_RUNS = """{
  const [RERUN, BEGUN, FINISHED, CUT_SHORT] = [11, 4, 6, 2];
  function fields(bytes) {
    const found = new Map();
    let at = 0;
    const number = (shift = 1) =>
      (bytes[at] & 127) * shift + (bytes[at++] > 127 && number(shift * 128));
    while (at < bytes.length) {
      const [tag, value] = [number(), number()];
      found.set(tag >> 3, value);
      if (tag % 8 === 2) at += value;
    }
    return found;
  }
  window.WebSocket = class extends WebSocket {
    constructor(...details) {
      super(...details);
      window.latestSocket = this;
      this.addEventListener("close", () => (window.pendingRun = ""));
      this.addEventListener("message", ({ data }) => {
        const heard = fields(new Uint8Array(data));
        if (heard.has(BEGUN)) window.pendingRun = "begun";
        const ended = heard.has(FINISHED) && heard.get(FINISHED) !== CUT_SHORT;
        if (ended && window.pendingRun === "begun") window.pendingRun = "";
      });
    }
    send(data) {
      if (fields(data).has(RERUN)) window.pendingRun = "asked";
      super.send(data);
    }
  };
}"""

_IDLE = """() => document.querySelector("[data-testid=stException]")
  || window.causalExplorer?.instances.get("keeper")?.visit && !window.pendingRun
  && [...causalExplorer.instances.values()].every(
    (w) => !w.outbox.pending.length || (w.element && !w.element.isConnected))
  && document.querySelector('[data-testid=stApp]').dataset.testScriptState === "notRunning"
  && !document.querySelector("[data-stale=true], [data-testid=stSkeleton]")"""

# Each question from Python costs far more than a look from inside the page, so this is one wait.
_SETTLED = f"""(wait) => {{
  wait.until ??= performance.now() + wait.pause;
  if (performance.now() < wait.until || !({_IDLE})()) return false;
  wait.until = performance.now() + wait.pause;
  return --wait.times === 0;
}}"""


def new_context(browser, **options):
    context = browser.new_context(**options)
    context.set_default_timeout(90_000)
    context.add_init_script(_FOLLOW_RUNS)
    return context


class Visitor:
    """One person with a browser of their own. ``complaints`` gathers what must never happen."""

    def __init__(self, browser, url, width=1366, height=768, **options):
        context = new_context(browser, viewport={"width": width, "height": height}, **options)
        self._follow(context.new_page(), url)

    def _follow(self, page, url):
        self.url, self.complaints = url, []
        self.context, self.page = page.context, page
        self.page.on("pageerror", lambda error: self.complaints.append(f"error: {error}"))
        self.page.on("console", self._on_console)
        self.context.on("request", self._on_request)
        self.page.on("websocket", lambda connection: self._on_address(connection.url))

    def leave(self):
        self.context.close()

    def _on_request(self, request):
        self._on_address(request.url)

    def _on_console(self, message):
        # On a page other than the first, Streamlit finds its server by trying that page's path.
        probing = "/_stcore/" in message.location.get("url", "") and "404" in message.text
        if message.type == "error" and not probing:
            self.complaints.append(f"console: {message.text}")

    def _on_address(self, url):
        address = urlsplit(url)
        if address.scheme not in ("data", "blob", "file") and address.hostname != "127.0.0.1":
            self.complaints.append(f"outside request: {url}")

    def visit(self, path="/"):
        self.page.goto(self.url + path)
        return self.settle()

    def settle(self):
        """Waits until the server has answered everything, twice running."""
        self.page.wait_for_function(_SETTLED, arg={"pause": 80, "times": 2}, polling=40)
        for trace in self.page.get_by_test_id("stException").all():
            self.complaints.append(trace.inner_text())
        return self

    def go(self, title):
        self.page.get_by_role("link", name=title, exact=True).click()
        return self.settle()

    def press(self, name, exact=True):
        named = {"name": name, "exact": exact}
        control = self.page.get_by_role("button", **named).or_(
            self.page.get_by_role("radio", **named)
        )
        control.filter(visible=True).first.click()
        return self.settle()

    def select(self, label, option):
        if label == "Example":
            return self.open_menu("Example").press(option, exact=False)
        fields = self.page.get_by_role("combobox", name=re.compile(f"^{re.escape(label)}"))
        with self._revealed(fields) as field:
            field.click()
            self.page.keyboard.press("Control+A")
            self.page.keyboard.type(option)
            self.page.get_by_role("option", name=option).first.click()
        return self

    def type(self, label, text):
        fields = self.page.get_by_role("textbox", name=label).or_(
            self.page.get_by_role("spinbutton", name=label, exact=True)
        )
        with self._revealed(fields) as field:
            field.fill(text)
            field.press("Tab")
        return self

    @contextmanager
    def _revealed(self, controls, menu="Settings"):
        """A control that is not on screen is looked for in ``menu``, which is then closed again."""
        shown = controls.filter(visible=True)
        hidden = not shown.count() and self._menu_button(menu).count()
        if hidden:
            self.open_menu(menu)
        yield shown.first
        self.settle()
        if hidden:
            self.close_menu()

    def _menu_button(self, name):
        name = "File" if name in ("Open", "Save") else name
        return self.page.get_by_test_id("stPopoverButton").filter(
            has_text=re.compile(re.escape(name)), visible=True
        )

    def open_menu(self, name):
        """``Open`` and ``Save`` are the two halves of the File menu."""
        button = self._menu_button(name).last
        if button.get_attribute("aria-expanded") != "true":
            self.close_menu()
            button.click()
        return self.settle()

    def close_menu(self):
        button = self.page.locator("[data-testid=stPopoverButton][aria-expanded=true]")
        if button.count():
            button.first.click()
            self.page.get_by_test_id("stPopoverBody").wait_for(state="hidden")
            self.settle()
        return self

    def _open_as(self, menu):
        if menu == "Advice":
            return self.open_menu("File").press("Advice for this graph")
        return self.open_menu(menu)

    def upload(self, path, menu="File"):
        """With ``menu="Advice"``, here and in ``paste``, it is opened as advice."""
        body = self._open_as(menu).page.get_by_test_id("stPopoverBody")
        with self.page.expect_response(lambda response: response.request.method == "PUT"):
            body.locator("input[type=file]").set_input_files(path)
        self.page.wait_for_timeout(200)
        return self.settle()

    def paste(self, text, menu="File"):
        return self._open_as(menu).type("Or paste it", text).press("Read the text")

    def download(self, name):
        buttons = self.page.get_by_role("button", name=name, exact=True)
        with self._revealed(buttons, "File") as button, self.page.expect_download() as arriving:
            button.click()
        return Path(arriving.value.path())

    def root(self, name):
        return self.page.locator(f".st-key-canvas-{name} .ce-root")

    def spot(self, name, node, other=None, pane=0):
        """Where a node, or the edge between two, is on the screen."""
        return self.page.evaluate(_SPOT, [f"canvas-{name}", pane, node, other])

    def click(self, name, node, other=None, pane=0):
        self.page.mouse.click(*self.spot(name, node, other, pane))
        return self.settle()

    def state(self, name, pane=0):
        state = self.page.evaluate(_STATE, [f"canvas-{name}", pane])
        return state | {"arcs": set(map(tuple, state["arcs"]))}

    def counter(self, name, label):
        return (
            self.root(name)
            .locator(".ce-counters div")
            .filter(has_text=label)
            .locator("dd")
            .inner_text()
        )
