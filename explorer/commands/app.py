"""``causal-explorer`` without a command: starts the Streamlit server."""

import json
import os
import socket
import subprocess
import sys
from argparse import Namespace
from pathlib import Path

from explorer.commands.files import open_project, reading_options
from explorer.engine.errors import ExplorerError
from explorer.engine.policies import POLICIES
from explorer.engine.policies.custom import load_policy
from explorer.resources import APP, LAUNCH_VARIABLE


def execute(arguments: Namespace) -> None:
    launch: dict[str, object] = {
        "policies": [_policy(p) for p in arguments.policy if p not in POLICIES]
    }
    if arguments.file:
        open_project(arguments.file, arguments)  # A bad file is refused here, not in the browser.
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


def _policy(reference: str) -> str:
    load_policy(reference)
    location, _, name = reference.rpartition(":")
    return f"{Path(location).resolve()}:{name}"


def _check_address(host: str, port: int | None) -> None:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port or 0), family=family).close()
    except OSError as error:
        where = f"{host}:{port}" if port else host
        raise ExplorerError(
            f"The app cannot listen on {where}: {os.strerror(error.errno or 0)}."
        ) from error
