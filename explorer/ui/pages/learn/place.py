"""Which screen of which lesson is open, and how the page's address follows it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import streamlit as st

from explorer.project.lessons.lesson import Lesson, Screen
from explorer.ui.pages.learn import ending
from explorer.ui.session.page_state import Remembered
from explorer.ui.session.workspace import Notice, Workspace
from explorer.ui.shared.lessons.keeping import TEACH
from explorer.views.drawing.drawing import Json
from explorer.views.lessons.screen import Attempt, Verdict


class Place(NamedTuple):
    lesson: str
    # From 1, as on screen and in the address.
    screen: int


# The screen after the last built-in lesson, and its name in the address. No lesson has its key.
ENDING, _ENDING_NAME = Place("", 1), "end"


@dataclass
class LearnState:
    place: Place = Place("", 0)  # noqa: RUF009
    # The place that the address named when last seen, and the one meant when it names none.
    addressed: Place | None = None
    entrance: Place | None = None
    # Whether the address named the section Teach when last seen.
    is_teach_addressed: bool = False
    # The player's message in the previous run. If it is the same now, no click caused this run.
    outbox: Json = field(default_factory=dict)


@dataclass
class _StoredAttempt(Remembered):
    """An ``Attempt`` at one screen, in the plain values that outlast a lost connection."""

    picks: tuple[Any, ...] = ()
    verdict: Verdict = ""
    watching: bool = False


@dataclass(frozen=True)
class Course:
    """The lessons on offer, and one visitor's way through them."""

    work: Workspace
    built_in: Mapping[str, Lesson]

    @property
    def lessons(self) -> dict[str, Lesson]:
        return {**self.built_in, **self.work.lessons.lessons}

    @property
    def place(self) -> Place:
        """The open screen, or the nearest one if it has been deleted."""
        (key, number), lessons = self.work.state(LearnState).place, self.lessons
        if key in lessons:
            return Place(key, max(1, min(number, len(lessons[key].screens))))
        return ENDING if (key, number) == ENDING else self.order("")[0]

    def order(self, key: str) -> list[Place]:
        """Returns the screens that Next goes through: of an own lesson, or of all built-in ones."""
        if own := self.work.lessons.lessons.get(key):
            return [Place(key, n + 1) for n in range(max(1, len(own.screens)))]
        lessons = self.built_in.items()
        return [*(Place(k, n + 1) for k, one in lessons for n in range(len(one.screens))), ENDING]

    def screen_at(self, place: Place) -> Screen | None:
        """Returns the screen, or None for the one place of a lesson without screens."""
        if place == ENDING:
            return ending.screen()
        screens = self.lessons[place.lesson].screens
        return screens[place.screen - 1] if screens else None

    def go(self, place: Place) -> None:
        """Goes to a screen. The one that is left keeps its answer, and reopens on its question."""
        self._stored(self.place).watching = False
        self.work.state(LearnState).place = place

    def attempt(self, place: Place) -> Attempt:
        stored = self._stored(place)
        return Attempt(frozenset(stored.picks), stored.verdict, stored.watching)

    def store_attempt(self, place: Place, attempt: Attempt) -> None:
        stored = self._stored(place)
        stored.picks = tuple(attempt.picks)
        stored.verdict, stored.watching = attempt.verdict, attempt.watching

    def _stored(self, place: Place) -> _StoredAttempt:
        name, screen = str(place), self.screen_at(place)
        if screen and place.lesson in self.work.lessons.lessons:
            # Editing puts other questions in this place, which must not get this one's answer.
            asked = screen.answer, screen.then, screen.earlier, screen.interventions
            name += str(hash((screen.project, asked)))
        return self.work.state(_StoredAttempt, name)

    def follow_address(self) -> bool:
        """Goes to the screen that the address names, as after the browser's Back or Forward.

        Returns whether the address has changed.
        """
        work, state = self.work, self.work.state(LearnState)
        key, number = st.query_params.get("lesson", ""), st.query_params.get("screen")
        places = [place for place in self.order(key) if key and place.lesson == key]
        named = next((p for p in places if str(p.screen) == number), places[0] if places else None)
        if number == _ENDING_NAME:
            named = ENDING
        if work.arrived:
            state.entrance, state.addressed = self.place, None
            if key and not places:
                work.notices.append(Notice(_UNKNOWN_LESSON))
        if named == state.addressed:
            return False
        self.go(named or state.entrance or self.order("")[0])
        state.addressed = named
        return True

    def write_address(self, *, is_teach: bool) -> None:
        """Writes the place into the address, where it outlives a refresh, if that has changed."""
        state, first, place = self.work.state(LearnState), self.order("")[0], self.place
        meant = state.addressed or (first if self.work.arrived else state.entrance or first)
        if (place, is_teach) == (meant, state.is_teach_addressed):
            return
        state.addressed, state.is_teach_addressed = place, is_teach
        entries = {name: str(value) for name, value in place._asdict().items()}
        if place == ENDING:
            entries = {"screen": _ENDING_NAME}
        st.query_params.from_dict(entries | ({"section": TEACH} if is_teach else {}))


_UNKNOWN_LESSON = (
    "This address names a lesson that is neither built in nor kept in this browser. If it is "
    "someone's own lesson, ask them for its file, or for the link under Teach, in File."
)
