import json
from dataclasses import replace
from pathlib import Path
from random import Random

import pytest

from explorer import ExplorerError
from explorer.formats import browser_store
from explorer.formats.browser_store import StoreWriter, read_steps, read_store
from explorer.project.history.history import History
from explorer.project.history.work import Work
from tests.formats.test_project_file import EVERYTHING, VERSION_3, VIEW, places_in

SAMPLES = Path(__file__).parents[1] / "samples"


def history_of(*sources):
    works = [Work(replace(EVERYTHING, title=str(n)), VIEW, s) for n, s in enumerate(sources)]
    history = History(works[0])
    for work in works[1:]:
        history.open(work)
    return history


def test_the_store_and_its_steps_open_whole():
    history = history_of("none", "file", "none")
    history.change(replace(EVERYTHING, title="Changed"))
    history.undo()
    written = StoreWriter().write(history, "digest")
    stored = read_store(written.store)
    assert (stored.current, list(stored.earlier)) == (history.present, history.earlier.entries)
    assert (stored.launched, written.left_out) == ("digest", [])
    steps = {"past": written.past, "future": written.future}
    steps = json.dumps({way: list(map(json.loads, texts)) for way, texts in steps.items()})
    assert read_steps(steps) == (history.past, history.future)


def test_the_sample_of_version_3_opens_whole():
    stored = read_store((SAMPLES / "version-3.store.json").read_text("utf-8"))
    assert (stored.current.project, stored.current.view) == (VERSION_3, VIEW)
    assert (stored.current.unsaved_experiments, stored.current.source) == (0, "file")
    assert [work.project.title for work in stored.earlier] == ["0"]


def test_an_only_copy_is_the_last_to_lose_its_room(monkeypatch):
    history = history_of("none", "file", "file", "file")
    whole = StoreWriter().write(history).store
    monkeypatch.setattr(browser_store, "_LARGEST_STORE", len(whole) * 3 // 5)
    written = StoreWriter().write(history)
    assert sorted(work.project.title for work in read_store(written.store).works) == ["0", "3"]
    assert sorted(work.project.title for work in written.left_out) == ["1", "2"]


def test_a_project_that_is_too_large_is_named(monkeypatch):
    monkeypatch.setattr(browser_store, "_MOST_EDGES", 1)
    stored = read_store(StoreWriter().write(history_of("none")).store)
    assert (stored.current, stored.too_large) == (None, "0")


def test_a_newer_store_is_refused():
    with pytest.raises(ExplorerError, match="newer Causal Explorer"):
        read_store(json.dumps({"version": browser_store.VERSION + 1}))


def test_a_faulty_entry_is_named():
    store = json.loads(StoreWriter().write(history_of("none")).store)
    store["current"]["source"] = "cloud"
    with pytest.raises(ExplorerError, match="stored work, “source” must be one of menu, file"):
        read_store(json.dumps(store))


def test_a_store_nested_too_deeply_is_refused():
    with pytest.raises(ExplorerError, match="damaged"):
        read_store("[" * 100_000)
    assert read_steps("[" * 100_000) == ([], [])


def test_a_damaged_store_opens_or_is_refused():
    text, outcomes = StoreWriter().write(history_of("none", "none")).store, set()
    for seed in range(400):
        rng, data = Random(seed), json.loads(text)
        container, key = rng.choice(list(places_in(data)))
        container[key] = rng.choice([None, -1, 1e30, float("inf"), "", "x", [], [1], {}, {"a": []}])
        try:
            for work in read_store(json.dumps(data)).works:
                assert work.time is None or 0 <= work.time < 1e11
            outcomes.add("opened")
        except ExplorerError:
            outcomes.add("refused")
    assert outcomes == {"opened", "refused"}
