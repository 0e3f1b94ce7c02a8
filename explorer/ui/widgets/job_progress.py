"""Shows a job's progress with a Cancel button, and reruns the page when the job has news."""

from time import monotonic
from typing import Any

import streamlit as st

from explorer.ui.session.jobs import Job, Status, running_count
from explorer.ui.widgets.elements import literal

_POLL_SECONDS = 0.4
# With more jobs than this on the server, each is polled less often.
_JOBS_POLLED_IN_TIME = 4
# Drawing partial results keeps the browser busy, so the wait for the next ones starts at this and
# grows with the age of the job.
_SECONDS_BETWEEN_RESULTS = 3.0


def show_progress(
    job: Job[Any],
    key: str,
    text: str,
    *,
    quiet_seconds: float = 0,
    partial_results: bool = False,
    stop_label: str = "Cancel",
) -> Status:
    """Returns the status that this run of the page should show. Read the results after this call.

    ``text`` stands until the job reports its own, and nothing is shown for the job's first
    ``quiet_seconds``. With ``partial_results``, the page also reruns now and then during the job.
    """
    status, progress_drawn, drawn_at = job.status, job.progress, monotonic()
    if status != "running":
        return status
    next_results_at = drawn_at + max(_SECONDS_BETWEEN_RESULTS, drawn_at - job.started_at)
    is_first_call = True

    @st.fragment(run_every=_POLL_SECONDS * max(1, running_count() // _JOBS_POLLED_IN_TIME))
    def poll() -> None:
        nonlocal is_first_call
        has_progressed = job.progress != progress_drawn
        # The first results are drawn as soon as they exist.
        is_due = monotonic() >= next_results_at or not progress_drawn.text
        has_news = job.status != "running" or (partial_results and has_progressed and is_due)
        if has_news and not is_first_call:
            st.rerun()
        is_first_call = False
        if monotonic() - job.started_at >= quiet_seconds:
            _progress_row(job, key, text, stop_label)

    with st.container(key=f"job-{key}"):
        poll()
    return status


def _progress_row(job: Job[Any], key: str, text: str, stop_label: str) -> None:
    progress = job.progress
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        st.button(stop_label, key=f"cancel-{key}", on_click=job.cancel)
        if progress.share is None:
            seconds = monotonic() - job.started_at
            st.markdown(literal(f"{progress.text or text} … ({seconds:.0f} s)"), width="stretch")
        else:
            st.progress(progress.share, literal(progress.text))


def offer_to_resume(job: Job[Any], key: str, text: str) -> None:
    """Says that a job was cancelled, beside a button that lets it go on."""
    row = st.container(key=f"job-{key}").container(horizontal=True, vertical_alignment="center")
    with row:
        st.markdown(literal(text), width="content")
        st.button("Continue", key=f"resume-{key}", on_click=job.resume)
