"""What happens when a visitor's connection closes.

Their jobs pause at once. Streamlit drops their state and uploads after a few seconds, so that
closed tabs do not fill the memory. An open page can restore the work itself, but not such things as
an experiment's results. So the page states and jobs are set aside here for a little longer, as far
as they fit into a fixed amount of memory.
"""

import gc
from collections.abc import Container
from dataclasses import dataclass, field
from threading import Lock, Timer
from time import monotonic

import streamlit as st

from explorer.engine.caches import cached
from explorer.engine.memory import estimated_bytes, return_freed_memory
from explorer.ui.session.jobs import Jobs
from explorer.ui.session.page_state import PageStates
from explorer.ui.session.workspace import Workspace

_SECONDS_SET_ASIDE = 120
_MOST_BYTES_SET_ASIDE = 24 * 2**20
# Visitors who leave within this time share one clean-up, which holds up the server for a moment.
_CLEAN_UP_DELAY_SECONDS = 2.0


@dataclass(frozen=True)
class _SetAside:
    states: PageStates
    jobs: Jobs
    since: float = field(default_factory=monotonic)


# By the token of the visit, which only that visitor's page knows. The latest comes last.
_set_aside: dict[str, _SetAside] = {}
_clean_up_pending = Lock()


def on_departure(work: Workspace) -> None:
    work.jobs.visitor_left()
    # A server that is told to hold nothing for a closed connection holds nothing here either.
    if st.get_option("server.disconnectedSessionTTL"):
        _set_aside[work.visit] = _SetAside(work.states, work.jobs)
    if _clean_up_pending.acquire(blocking=False):
        timer = Timer(_CLEAN_UP_DELAY_SECONDS, _clean_up)
        timer.daemon = True
        timer.start()


@st.cache_resource(scope="session", on_release=on_departure, show_spinner=False)
def watch_connection(visit: str, _work: Workspace) -> Workspace:
    """Marks the visitor as present. Streamlit releases the result when the connection closes."""
    _set_aside.pop(visit, None)
    _work.jobs.visitor_arrived()
    return _work


def resume_visit(work: Workspace, earlier_visit: str, own_types: Container[type] = ()) -> bool:
    """Gives ``work`` what was set aside from an earlier visit. Returns whether there was any.

    The states of ``own_types`` belong to the new connection, and stay as they are.
    """
    earlier = _set_aside.pop(earlier_visit, None)
    if earlier:
        work.states.take_over(earlier.states, own_types)
        work.jobs.take_over(earlier.jobs)
    return earlier is not None


def drop_what_does_not_fit() -> None:
    """Keeps what was set aside most recently, as far as it fits and is not too old."""
    room = _MOST_BYTES_SET_ASIDE
    counted: set[int] = set()
    for visit, entry in reversed(_set_aside.copy().items()):
        # What a dropped entry shares with an older one must still count for that one.
        with_entry = counted.copy()
        size = estimated_bytes([entry], with_entry)
        if size > room or monotonic() - entry.since > _SECONDS_SET_ASIDE:
            _set_aside.pop(visit, None)
        else:
            room, counted = room - size, with_entry


def _clean_up() -> None:
    _clean_up_pending.release()
    drop_what_does_not_fit()
    cached.trim()
    # A visitor's state has cycles, and counts as a few objects however large its tables are. So
    # the collector might not get to it for a long time.
    gc.collect()
    return_freed_memory()
