import socket

import pytest


@pytest.mark.parametrize(
    ("host", "advice"),
    [
        ("localhost:8600", "--host localhost --port 8600"),
        ("http://127.0.0.1:8600/", "--host 127.0.0.1 --port 8600"),
        ("[::1]:8600", "--host ::1 --port 8600"),
        ("localhost:web", "--host localhost --port NUMBER"),
    ],
)
def test_a_host_with_a_port(command, host, advice):
    status, out, err = command(f"--host {host}")
    assert (status, out, err.count("\n")) == (1, "", 1) and advice in err


def test_a_host_that_has_no_address(command, monkeypatch):
    def fail(*_, **__):
        raise OSError(socket.EAI_NONAME, "Name or service not known")

    monkeypatch.setattr(socket, "create_server", fail)
    assert command("--host localhost")[2].endswith("localhost: no address has that name.\n")


@pytest.mark.parametrize(
    ("line", "cause"),
    [("--worksheet peo:8", "peo:8"), ("g.txt --worksheet peo:8:2:1:1", "either a file or")],
)
def test_a_worksheet_that_cannot_be_opened(command, line, cause):
    status, _, err = command(line)
    assert (status, err.count("\n")) == (1, 1) and cause in err
