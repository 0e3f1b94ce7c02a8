"""The stress test and the Compare page: python -m benchmarks.debugging [section ...]."""

import tempfile
from collections import Counter
from statistics import median
from time import perf_counter

from playwright.sync_api import sync_playwright

from benchmarks.common import report, run_sections
from explorer.engine.experiments.stress.runner import stress
from explorer.engine.policies.registry import find_policy
from tests.ui.harness import Server, Visitor, launch_chromium

_SERVERS = 3


def _busiest(known, advice, k, trouble=lambda: None):
    while True:
        ends = (node for edge in known.undirected for node in edge)
        counts = Counter(sorted(ends, key=known.nodes.index))
        node, edges = counts.most_common(1)[0]
        if edges == 4:
            trouble()
        known = yield {node}


def _hang():
    while True:
        pass


def stress_test():
    for label, policy, rival in [
        ("the paper's algorithm", "advice", None),
        ("a user's policy that crashes", lambda *given: _busiest(*given, lambda: 1 / 0), None),
        ("a user's policy that hangs", lambda *given: _busiest(*given, _hang), None),
        ("a user's policy, nothing to find", _busiest, "degree"),
        ("plan, nothing to find", "plan", None),
    ]:
        start = perf_counter()
        result = stress(find_policy(policy), rival and find_policy(rival))
        cut = "" if result.complete else ", cut short"
        report(f"stress: {label}", f"{perf_counter() - start:.1f} s, {result.runs:,} runs{cut}")


def compare():
    """From the click on Compare, on a new server and in a new browser each time."""
    times = {"first sentence": [], "first plot": [], "all 1,000 truths": []}
    for _ in range(_SERVERS):
        with (
            tempfile.TemporaryDirectory() as folder,
            Server(folder) as server,
            sync_playwright() as playwright,
        ):
            page = Visitor(launch_chromium(playwright), server.url).visit().page
            signs = [
                "document.body.innerText.includes('sampled truths')",
                "!!document.querySelector('.scatterlayer .point')",
                "document.body.innerText.includes('1,000 sampled truths')",
            ]
            start = perf_counter()
            page.get_by_role("link", name="Compare", exact=True).click()
            for taken, sign in zip(times.values(), signs, strict=True):
                page.wait_for_function(f"() => {sign}", polling=30)
                taken.append(perf_counter() - start)
    for label, taken in times.items():
        report(f"Compare, first visit: {label}", f"{median(taken):.1f} s")


if __name__ == "__main__":
    run_sections(stress_test, compare)
