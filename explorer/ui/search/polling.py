"""Reruns the page once work in the background has something to show."""

from collections.abc import Callable
from time import monotonic

import streamlit as st

# Unlike a fragment's own timer, this rings once for each answer and never during a run, so a slow
# server is not buried under requests.
_ALARM = """
export default function ({ data, parentElement, setTriggerValue }) {
  clearInterval(parentElement.alarm);
  parentElement.alarm = setInterval(() => {
    if (!document.querySelector("[data-test-script-state=notRunning]")) return;
    clearInterval(parentElement.alarm);
    if (parentElement.isConnected) setTriggerValue("ring", true);
  }, data.milliseconds);
  return () => clearInterval(parentElement.alarm);
}
"""
_SOONEST_SECONDS = 0.15
_LATEST_SECONDS = 2.0


def rerun_when(has_news: Callable[[], bool] | None, key: str) -> None:
    """Asks ``has_news`` soon, and then less and less often. Only a yes reruns the page.

    Call it with None when nothing is awaited, so that a question on its way still gets an answer.
    """
    began, is_first = monotonic(), True

    @st.fragment
    def poll() -> None:
        nonlocal is_first
        if has_news is None:
            return
        if not is_first and has_news():
            st.rerun()
        is_first, now = False, monotonic()
        seconds = min(_LATEST_SECONDS, max(_SOONEST_SECONDS, (now - began) / 2))
        alarm = st.components.v2.component("causal_explorer_alarm", js=_ALARM, isolate_styles=False)
        data = {"milliseconds": round(1000 * seconds), "set": now}
        alarm(key=key, data=data, on_ring_change=lambda: None)

    with st.container(key=f"unseen-{key}"):
        poll()
