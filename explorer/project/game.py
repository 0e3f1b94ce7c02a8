"""The rules of Play: the user chooses the interventions, and a hidden truth answers."""

from dataclasses import replace

from explorer.engine.caches import cached
from explorer.engine.errors import ExplorerError
from explorer.engine.policies.manual import BY_HAND
from explorer.engine.search.machine import Search
from explorer.project.case import SearchCase, case_of, replay_moves, with_drawn_truth
from explorer.project.state import Advice, Game, GameRules, Moves, Planning, Project
from explorer.project.view import View


def with_hidden_truth(project: Project, seed: int | None) -> Project:
    """Starts a new game, on the truth that ``seed`` would draw for Watch."""
    drawn = with_drawn_truth(project, seed)
    return replace(project, play=Game(drawn.truth, drawn.truth_seed))


def lacks_truth(project: Project) -> bool:
    """Whether a truth must be drawn before a game can start."""
    return bool(project.graph.undirected) and not (project.truth or project.play.hidden)


def with_moves(project: Project, moves: Moves) -> Project:
    """Replaces the game's moves. A game without moves follows the project's present settings."""
    rules = project.play.rules if moves else None
    return replace(project, play=replace(project.play, moves=moves, rules=rules))


def with_rules_kept(before: Project, after: Project) -> Project:
    """Returns ``after``, with a game under way keeping the settings that it had ``before``.

    Otherwise a change of k, of the advice or of a cost would regrade the moves already made.
    """
    if not (before.play.moves and after.play.moves) or before.graph != after.graph:
        return after
    rules = after.play.rules or _rules_of(before)
    return replace(
        after, play=replace(after.play, rules=None if rules == _rules_of(after) else rules)
    )


def _rules_of(project: Project) -> GameRules:
    applicable, planning = project.applicable, project.planning
    advice = applicable.advice
    statements = advice.statements if advice.kind == "statements" else Advice().statements
    return GameRules(
        project.settings.k,
        replace(advice, statements=statements, set_aside=()),
        Planning(
            applicable.costs, planning.currency, planning.confidence, applicable.arc_confidence
        ),
    )


def on_game_truth(project: Project) -> Project:
    """Returns the project with its game's truth in place of its own."""
    return project.with_truth(project.play.hidden) if project.play.hidden else project


def as_played(project: Project) -> Project:
    """Returns the project with its game's truth and settings in place of its own."""
    if rules := project.play.rules:
        project = replace(project, advice=rules.advice, planning=rules.planning)
        project = project.with_settings(k=rules.k)
    return on_game_truth(project)


@cached
def replayed(case: SearchCase, k: int, moves: Moves) -> Search:
    """The game after ``moves``. It is shared between reruns and visitors: never advance it."""
    return replay_moves(case.search(BY_HAND, k), moves, case.known_truth)


def is_undecided(project: Project, view: View) -> bool:
    """Whether a game is on, so that no page may show its truth."""
    if view.mode != "play":
        return False
    played = as_played(project)
    try:
        case = case_of(played, view.focus)
    except ExplorerError:
        return False
    return case.truth is None or not replayed(case, played.settings.k, project.play.moves).finished


def hides_graph(project: Project, view: View) -> bool:
    """Whether a game is on whose truth is the graph as it is drawn."""
    is_truth = not (project.graph.undirected or project.play.hidden)
    return is_truth and is_undecided(project, view)


def toggled(search: Search, picked: tuple[str, ...], name: str) -> tuple[str, ...]:
    """The nodes picked for the next move after a click on ``name``."""
    if not search.known.open[search.mec.number(name)]:
        raise ExplorerError(f"{name} has no open edge, so it can reveal nothing.")
    if name in picked:
        return tuple(other for other in picked if other != name)
    if len(picked) >= search.k:
        raise ExplorerError(f"One intervention takes up to {search.k} nodes.")
    return (*picked, name)


def continued_by_policy(project: Project, view: View) -> Search:
    """The game so far, as a search that the project's policy can go on with."""
    played = as_played(project)
    case, settings = case_of(played, view.focus), played.settings
    search = case.search(settings.policy, settings.k, settings.policy_seed)
    return replay_moves(search, project.play.moves, case.known_truth)
