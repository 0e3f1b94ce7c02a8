"""``causal-explorer`` without a command: starts the Streamlit server."""

import json
import os
import socket
import subprocess
import sys
from argparse import Action, ArgumentParser, Namespace
from contextlib import suppress
from importlib.metadata import version
from ipaddress import IPv6Address
from pathlib import Path
from urllib.parse import urlsplit

from explorer.cli.common.files import (
    add_reading_options,
    open_project,
    reading_options,
)
from explorer.cli.common.flags import whole_number
from explorer.engine.errors import ExplorerError
from explorer.engine.policies.own.policy_file import load_policy
from explorer.engine.policies.registry import POLICIES
from explorer.formats import IsLesson
from explorer.resources import APP, LAUNCH_VARIABLE


class _ShowVersion(Action):
    def __call__(self, parser: ArgumentParser, *_: object, **__: object) -> None:
        print("causal-explorer", version("causal-explorer"))
        parser.exit()


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--version", action=_ShowVersion, nargs=0, help="print the version")
    add("file", nargs="?", help="a graph, project or lesson file to open")
    add("--worksheet", metavar="CODE", help="open the case of a worksheet, as its key says")
    add("--port", type=whole_number(1, 65535), help="default: the first free one from 8501")
    add("--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)")
    add("--no-browser", action="store_true", help="do not open a browser")
    add("--policy", action="append", default=[], help="file.py:name, to add to the menu")
    add_reading_options(parser)


def execute(arguments: Namespace) -> None:
    launch: dict[str, object] = {
        "policies": [_policy(p) for p in arguments.policy if p not in POLICIES]
    }
    if arguments.worksheet:
        _check_worksheet(arguments)
        launch["worksheet"] = arguments.worksheet
    if arguments.file:
        _check_file(arguments)
        options = vars(reading_options(arguments))
        launch |= {"file": str(Path(arguments.file).resolve()), "options": options}
    _check_address(arguments.host, arguments.port)
    command = [sys.executable, "-m", "streamlit", "run", str(APP)]
    command += ["--server.address", arguments.host, "--server.headless", str(arguments.no_browser)]
    if arguments.host not in ("0.0.0.0", "::"):
        command += ["--browser.serverAddress", arguments.host]
    if arguments.port:
        command += ["--server.port", str(arguments.port)]
    environment = os.environ | {LAUNCH_VARIABLE: json.dumps(launch)}
    if os.name == "posix":
        os.execve(sys.executable, command, environment)
    sys.exit(subprocess.call(command, env=environment))


def _check_worksheet(arguments: Namespace) -> None:
    # Deferred: the server is a process of its own, and this one seldom needs to draw.
    from explorer.views.homework.pictures import worksheet_project

    if arguments.file:
        raise ExplorerError("The app opens either a file or a --worksheet; leave one of them out.")
    worksheet_project(arguments.worksheet)


def _check_file(arguments: Namespace) -> None:
    """Refuses a bad file here, and not in the browser."""
    try:
        open_project(arguments.file, arguments)
    except IsLesson:
        # Deferred: checking a lesson imports the views, which a graph does not need.
        from explorer.cli.common.lessons import open_lesson

        open_lesson(arguments.file, reading_options(arguments))


def _policy(reference: str) -> str:
    """Checks that ``file.py:name`` can be loaded, and returns it with an absolute path."""
    load_policy(reference)
    location, _, name = reference.rpartition(":")
    return f"{Path(location).resolve()}:{name}"


def _check_address(host: str, port: int | None) -> None:
    """Refuses an address on which the server could not listen."""
    family = socket.AF_INET
    if ":" in host:
        try:
            IPv6Address(host)
        except ValueError:
            raise ExplorerError(_host_with_port_refusal(host)) from None
        family = socket.AF_INET6
    try:
        socket.create_server((host, port or 0), family=family).close()
    except (OSError, TypeError, UnicodeError) as error:
        # A failed look-up of the name has a negative number, which the system has no words for.
        number = getattr(error, "errno", None) or 0
        reason = os.strerror(number) if number > 0 else "no address has that name"
        where = f"{host}:{port}" if port else host
        raise ExplorerError(f"The app cannot listen on {where}: {reason}.") from error


def _host_with_port_refusal(host: str) -> str:
    name, port = "NAME", "NUMBER"
    with suppress(ValueError):
        address = urlsplit(host if "//" in host else f"//{host}")
        name = address.hostname or "127.0.0.1"
        port = str(address.port or port)
    return f"--host takes a name alone; in place of {host}, write --host {name} --port {port}."
