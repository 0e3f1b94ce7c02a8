"""Python imports this into a test's server. It stops and records any attempt to reach outside."""

import os
import sys
from pathlib import Path

_LOCAL = (None, "", "127.0.0.1", "::1", "localhost", "0.0.0.0")


def _watch(event, arguments):
    if event in ("socket.connect", "socket.sendto") and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    elif event in ("socket.getaddrinfo", "socket.gethostbyname"):
        host = arguments[0]
    else:
        return
    if host not in _LOCAL:
        with Path(os.environ["EXPLORER_OUTSIDE_LOG"]).open("a") as log:
            print(host, file=log)
        raise OSError(f"the server tried to reach {host}")


sys.addaudithook(_watch)
