"""The films that a lesson can take a step from or go on to, by their names in the lesson file."""

from collections.abc import Callable
from contextlib import suppress
from copy import copy
from dataclasses import replace
from typing import NamedTuple

from explorer.engine.caches import cached
from explorer.engine.errors import ExplorerError
from explorer.engine.meek.events import Oriented, Rule
from explorer.project.analysis.advice import fitted_statements
from explorer.project.lab.form import form_of
from explorer.project.lessons.lesson import Screen
from explorer.project.lessons.quiz import quiz_of
from explorer.views.films.advice_films import beside_truth_film, search_counters, walk_film
from explorer.views.films.covered_film import covered_film
from explorer.views.films.film import Film
from explorer.views.films.game_film import GameFilm
from explorer.views.films.inputs import FilmInputs, inputs_of
from explorer.views.films.psi_film import psi_film
from explorer.views.films.run_films import live_film, move_frames, watch_film
from explorer.views.films.statements_film import statements_film
from explorer.views.lab.film import lab_film, study_picture

# These play on the screen's own film from its step, and can only be its ``then``.
CONTINUATIONS = {
    "one_intervention": "The next steps, up to the end of one intervention",
    "rest": "All the steps after this one",
}
# For each entry of a screen's ``display``, an option of the View menu, and whether it is on.
DISPLAYS = {
    "matrix": ("matrix", True),
    "lines": ("matrix", False),
    "open_edges": ("hide", True),
    "all_edges": ("hide", False),
    "faded": ("fade", True),
    "unfaded": ("fade", False),
}
LAB_FILMS = ("diagram", "lab")


class LessonFilm(NamedTuple):
    label: str
    make: Callable[[Screen, FilmInputs], Film]
    needs_truth: bool = False


def _from_observation(screen: Screen, inputs: FilmInputs) -> Film:
    steps = [step for step in inputs.case.mec.observation if isinstance(step, Oriented)]
    return _arrows_after(screen, inputs, sum(step.rule is Rule.GIVEN for step in steps))


def _from_interventions(screen: Screen, inputs: FilmInputs) -> Film:
    return _arrows_after(screen, inputs, len(quiz_of(screen).before.known.arcs()))


def _arrows_after(screen: Screen, inputs: FilmInputs, skipped: int) -> Film:
    """Returns the film of the screen's interventions, starting after this many arrows."""
    search = quiz_of(screen).after
    film = live_film(inputs.drawing, inputs.case, search, show_advice=False, show_truth=False).film
    arrows = [at for at, frame in enumerate(film.frames) if frame.orients is not None]
    if skipped < len(arrows):
        film.start = max(0, arrows[skipped] - 1)
    return film


def _search(screen: Screen, inputs: FilmInputs) -> Film:
    return watch_film(inputs.drawing, quiz_of(screen).run, inputs.currency)


def _essential_graph(screen: Screen, inputs: FilmInputs) -> Film:
    drawing, case, search = inputs.drawing, inputs.case, quiz_of(screen).before
    return live_film(
        drawing, case, search, inputs.currency, show_advice=True, show_truth=False
    ).film


def _game(screen: Screen, inputs: FilmInputs) -> Film:
    search, shows_advice = quiz_of(screen).after, not screen.project.advice.follows_truth
    game = GameFilm(inputs.drawing, inputs.case, search, inputs.currency, shows_advice)
    return game.film_to_watch(search)


def _advice(_: Screen, inputs: FilmInputs) -> Film:
    return beside_truth_film(inputs.drawing, inputs.case, search_counters(inputs)[0], ())


def _statements(screen: Screen, inputs: FilmInputs) -> Film:
    case, advice = inputs.case, screen.project.applicable.advice
    if case.fitted and not (screen.film and case.misfit):
        return statements_film(inputs.drawing, case.fitted)
    fitted = fitted_statements(case.mec, advice.statements)
    return statements_film(inputs.drawing, fitted, in_use=False)


def _lab_plan(screen: Screen, inputs: FilmInputs) -> Film:
    form = form_of(screen.project)
    return lab_film(screen.project, inputs.drawing, form.entry, form.clash)


FILMS = {
    "observation": LessonFilm("The arrows that follow from observation", _from_observation),
    "interventions": LessonFilm(
        "The arrows that follow from the intervention", _from_interventions
    ),
    "covered": LessonFilm("Why covered edges matter", lambda _, i: covered_film(i.drawing, i.case)),
    "search": LessonFilm("The whole search", _search, needs_truth=True),
    "psi": LessonFilm("How ψ is counted", lambda _, i: psi_film(i.drawing, i.case), True),
    "walk": LessonFilm(
        "The walk from the advice to the truth", lambda _, i: walk_film(i.drawing, i.case), True
    ),
    "statements": LessonFilm("What follows from the statements", _statements),
    "essential": LessonFilm("The essential graph and the advice", _essential_graph),
    "game": LessonFilm("The moves of a game", _game, needs_truth=True),
    "advice": LessonFilm("The advice beside the truth", _advice),
    "diagram": LessonFilm("The Lab's diagram", lambda s, i: study_picture(s.project, i.drawing)),
    "lab": LessonFilm("The Lab's experiments and its plan", _lab_plan),
}


def check_film(screen: Screen, name: str) -> None:
    """Refuses a film that is not known, or that the screen's case cannot have."""
    if name not in FILMS:
        raise ExplorerError(f"No film is named “{name}”; choose {', '.join(FILMS)}.")
    if FILMS[name].needs_truth:
        quiz_of(screen).check_truth(f"The film “{name}”")


def own_film(screen: Screen) -> tuple[Film, int]:
    """Returns the film that a screen shows a step of, and the index of that step."""
    film = _film(screen, screen.film)
    return film, film.index_of_step(screen.step) if screen.step else film.start


def continuations(screen: Screen) -> dict[str, str]:
    """Returns the label of each way to play on from the screen's step, by its name."""
    if not screen.film:
        return {}
    film, index = own_film(screen)
    ends = {name: _last_frame(film, index, name) for name in CONTINUATIONS}
    if ends["one_intervention"] == ends["rest"]:
        del ends["one_intervention"]
    return {name: CONTINUATIONS[name] for name in ends if film.has_playback and ends[name] > index}


def _last_frame(film: Film, index: int, continuation: str) -> int:
    ends = [move[-1] for move in move_frames(film)] if continuation == "one_intervention" else []
    return next((end for end in ends if end > index), len(film.frames) - 1)


def films_to_follow(screen: Screen) -> dict[str, str]:
    """Returns the label of each film that is worth playing after the screen, by its name."""
    case, names = quiz_of(screen).case, ["observation"]
    if screen.interventions and not screen.film:
        names.append("interventions")
    if screen.film not in LAB_FILMS:
        names += ["covered", "search", "psi", "walk", *(["statements"] if case.fitted else [])]
    names = [name for name in names if case.truth is not None or not FILMS[name].needs_truth]
    labels = {name: FILMS[name].label for name in (*names, screen.then) if name in FILMS}
    with suppress(ExplorerError):
        labels = continuations(screen) | labels
    # The film that is chosen stays on the list, whatever it is.
    if screen.then:
        labels.setdefault(screen.then, CONTINUATIONS.get(screen.then, screen.then))
    return labels


def follow_up_film(screen: Screen) -> Film:
    """Returns the film that Watch it plays."""
    if screen.film and screen.then in CONTINUATIONS:
        film, index = own_film(screen)
        film = copy(film)
        film.frames = film.frames[: _last_frame(film, index, screen.then) + 1]
        film.start, film.skip = min(index + 1, len(film.frames) - 1), ("", 0)
    else:
        film = copy(_film(screen, screen.then))
    if screen.then == "search":
        film.algorithm, film.start = (), film.skip[1]
    film.preset = preset_of(screen)
    return film


def preset_of(screen: Screen) -> dict[str, bool]:
    return dict(DISPLAYS[name] for name in screen.display if name in DISPLAYS)


def _film(screen: Screen, name: str) -> Film:
    check_film(screen, name)
    # Screens share a film unless they differ in what it is made from.
    bare = Screen(screen.project, "", "", film=screen.film, earlier=screen.earlier)
    return _shared_film(replace(bare, interventions=screen.interventions), name)


@cached
def _shared_film(screen: Screen, name: str) -> Film:
    """Returns a film for watching only. Screens and visitors share it, so it must not change."""
    film = FILMS[name].make(screen, inputs_of(screen.project))
    film.clicks = [click for click in film.clicks if click == "explain"]
    film.story = film.edition = ""
    # They tell of clicks that only the film's own page answers.
    if name != "search":
        for frame in film.frames:
            frame.instructions = ""
    return film
