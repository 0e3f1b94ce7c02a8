"""Notices when a visitor leaves, pauses their jobs, and gives freed memory back to the system."""

import ctypes
import gc
import sys
from functools import cache
from threading import Lock, Timer

import streamlit as st

from explorer.engine.caches import cached
from explorer.ui.session.jobs import Jobs

# Visitors who leave within this time share one clean-up, which holds up the server for a moment.
_CLEAN_UP_DELAY_SECONDS = 2.0
# M_MMAP_THRESHOLD in mallopt(3).
_MMAP_THRESHOLD_OPTION = -3
_LARGE_BLOCK_BYTES = 2**20

_clean_up_pending = Lock()


def _on_departure(jobs: Jobs) -> None:
    jobs.visitor_left()
    if _clean_up_pending.acquire(blocking=False):
        timer = Timer(_CLEAN_UP_DELAY_SECONDS, _clean_up)
        timer.daemon = True
        timer.start()


@st.cache_resource(scope="session", on_release=_on_departure, show_spinner=False)
def watch_connection(visit: str, _jobs: Jobs) -> Jobs:
    """Marks the visitor as present. Streamlit releases the result when the connection closes."""
    _jobs.visitor_arrived()
    return _jobs


def _clean_up() -> None:
    _clean_up_pending.release()
    cached.trim()
    # A visitor's state has cycles, and counts as a few objects however large its tables are. So
    # the collector might not get to it for a long time.
    gc.collect()
    # The GNU C library keeps freed memory, separately for each thread, until it is asked for it.
    if library := _gnu_c_library():
        library.malloc_trim(0)


@cache
def _gnu_c_library() -> ctypes.CDLL | None:
    """Returns that library where it is in use, set to give large blocks back as they are freed."""
    library = ctypes.CDLL(None) if sys.platform == "linux" else None
    if library is None or not hasattr(library, "malloc_trim"):
        return None
    library.mallopt(_MMAP_THRESHOLD_OPTION, _LARGE_BLOCK_BYTES)
    return library
