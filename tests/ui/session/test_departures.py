from dataclasses import dataclass

import pytest

from explorer.ui.session import departures
from explorer.ui.session.workspace import Workspace


@dataclass
class Held:
    content: bytes = b""


@pytest.fixture(autouse=True)
def no_earlier_visitors(monkeypatch):
    monkeypatch.setattr(departures, "_set_aside", {})


def departed(megabytes):
    work = Workspace()
    work.state(Held).content = bytes(megabytes * 2**20)
    departures.on_departure(work)
    return work.visit


def test_a_visitor_who_reconnects_gets_their_states_and_jobs_back_once():
    before, after = Workspace(), Workspace()
    before.state(Held).content = b"rows"
    job = before.jobs.ensure("work", 1, lambda: 7)
    job.wait()
    departures.on_departure(before)
    assert not departures.resume_visit(after, "another visit")
    assert departures.resume_visit(after, before.visit)
    assert (after.state(Held).content, after.jobs.find("work", 1).result()) == (b"rows", 7)
    assert not departures.resume_visit(Workspace(), before.visit)


def test_only_the_latest_that_fit_are_set_aside():
    visits = [departed(megabytes) for megabytes in (1, 15, 15, 30)]
    departures.drop_what_does_not_fit()
    kept = [departures.resume_visit(Workspace(), visit) for visit in visits]
    assert kept == [True, False, True, False]


def test_nothing_is_set_aside_for_long(monkeypatch):
    visit = departed(0)
    monkeypatch.setattr(departures, "_SECONDS_SET_ASIDE", -1)
    departures.drop_what_does_not_fit()
    assert not departures.resume_visit(Workspace(), visit)
