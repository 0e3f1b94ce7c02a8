"""The run that Watch shows, made once for the player and for the details under it."""

from dataclasses import dataclass

from explorer.engine.caches import cached
from explorer.project.runs import CompletedRun, run_policy
from explorer.views.films.film import Film
from explorer.views.films.inputs import FilmInputs
from explorer.views.films.run_films import add_data_links, move_frames, watch_film


@dataclass(frozen=True)
class WatchedRun:
    """A run with its film. Reruns and visitors share it, so it must never be changed."""

    result: CompletedRun
    film: Film
    # The frames of each intervention.
    moves: list[range]


@cached
def watched_run(inputs: FilmInputs) -> WatchedRun:
    run = run_policy(inputs.case, inputs.policy, inputs.k, inputs.seed)
    film = watch_film(inputs.drawing, run, inputs.currency)
    moves = move_frames(film)
    add_data_links(film, moves)
    return WatchedRun(run, film, moves)
