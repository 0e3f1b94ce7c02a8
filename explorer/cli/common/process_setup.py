"""The set-up that every process of the command needs, its workers included."""

import io
import sys


def set_up_process() -> None:
    """Makes the process print in UTF-8, and lets it print very long numbers."""
    for stream in (sys.stdout, sys.stderr):
        # Arrows and Greek letters must not fail in a Windows pipe.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # A class size can have more digits than Python prints by default.
    sys.set_int_max_str_digits(100_000)
