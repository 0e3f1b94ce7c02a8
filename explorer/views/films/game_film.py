"""The film of a game in Play. It grows with each move, so that a click tells only its own move."""

from collections.abc import Sequence
from dataclasses import dataclass
from secrets import token_hex

from explorer.engine.phrases import plural
from explorer.engine.policies.task import Intervention
from explorer.engine.search.machine import Search
from explorer.project.case import SearchCase
from explorer.views.drawing.drawing import Drawing
from explorer.views.films.film import Film, Frame
from explorer.views.films.run_films import (
    add_data_links,
    data_link,
    live_film,
    move_frames,
    tell_moves,
)


@dataclass(frozen=True)
class GamePosition:
    film: str
    # The frames of each intervention, and the frame of the present turn.
    moves: list[range]
    now: int


class GameFilm:
    """One game's film. It holds the truth, and advice that is not shown, only once it is over."""

    def __init__(
        self, drawing: Drawing, case: SearchCase, search: Search, currency: str, show_advice: bool
    ) -> None:
        over = self._is_over = search.finished
        self._narrator = live_film(
            drawing, case, search, currency, show_advice=show_advice or over, show_truth=over
        )
        self._moves: list[Intervention] = list(search.interventions)
        self._steps_told = len(search.steps)
        # The JSON of the frames of the moves, which never change once they are told.
        self._frame_texts: list[str] = []
        film = self._narrator.film
        film.story, film.edition = "play", token_hex(8)
        self._frames_held = 0
        if not over:
            film.clicks = [*film.clicks, "node"]

    def leads_to(self, search: Search) -> bool:
        """Whether ``search`` goes on from the moves of this film, and may show as much as it."""
        goes_on = search.interventions[: len(self._moves)] == self._moves
        return goes_on and search.finished == self._is_over

    def note_player_has(self, edition: str, frames: int) -> None:
        """Takes the player's report of its film, so that what it has is not sent again."""
        if edition == self._narrator.film.edition:
            self._frames_held = max(0, min(frames - 1, len(self._frame_texts)))

    def position(
        self, search: Search, picked: Sequence[int], suggested: Sequence[int]
    ) -> GamePosition:
        """Adds the new moves of ``search``, and returns the film with a frame for this turn."""
        narrator, film = self._narrator, self._narrator.film
        tell_moves(narrator, search.steps[self._steps_told :])
        self._moves, self._steps_told = list(search.interventions), len(search.steps)
        moves = move_frames(film)
        add_data_links(film, moves)
        self._frame_texts += film.frame_texts(len(self._frame_texts))

        pane = film.panes[0]
        pane.layer("picked").set(picked)
        pane.layer("suggested").set(suggested)
        film.start = narrator.add(self._present_frame(search))
        text = film.to_text(self._frame_texts, self._frames_held)
        # The next move takes the place of this turn's frame and marks.
        film.frames.pop()
        del pane.layers["picked"], pane.layers["suggested"]
        return GamePosition(text, moves, film.start)

    def film_to_watch(self, search: Search) -> Film:
        """Returns the film of the moves so far, for someone who only watches. It cannot grow."""
        frame = self._present_frame(search)
        if not self._is_over and search.mec.start.open_count:
            used, left = plural(self._narrator.used, "intervention"), search.known.open_count
            frame = Frame(f"After {used}", f"The graph still has {plural(left, 'open edge')}.")
        frame.links = ()
        self._narrator.film.start = self._narrator.add(frame)
        return self._narrator.film

    def _present_frame(self, search: Search) -> Frame:
        used, prices = self._narrator.used, self._narrator.prices
        if not search.mec.start.open_count:
            return Frame(
                "No intervention is needed", "The direction of every edge is known already."
            )
        if self._is_over:
            cost = f" and cost {prices.amount(search.spent)}" if prices.in_money else ""
            text = f"It took {plural(used, 'intervention')}{cost}."
            frame = Frame("The true DAG is found", text, "The end", layers=["refuted"])
        else:
            several = f"up to {search.k} nodes, and then press Intervene"
            how = "a node to intervene on it" if search.k == 1 else several
            aim = "as cheaply" if prices.in_money else "with as few interventions"
            text = (
                f"The true DAG is hidden. Click {how}. Find the direction of every open edge {aim} "
                "as you can."
            )
            frame = Frame("Your turn", text, f"Intervention {used + 1}")
        if used:
            frame.links = [data_link(used, "See the data of the last move")]
        return frame
