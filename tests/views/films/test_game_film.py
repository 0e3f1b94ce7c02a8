import json

import pytest

from explorer.project import game
from explorer.views.films.game_film import GameFilm
from tests.views.films.cases import seeded


@pytest.mark.parametrize(("seed", "k"), [(7, 1), (8, 1), (9, 2), (19, 3)])
def test_a_film_that_grows_equals_one_made_anew(seed, k):
    case, drawing, _ = seeded(seed)
    moves = tuple(map(case.mec.named, case.search("random", k).finish(case.truth).interventions))
    grown = GameFilm(drawing, case, game.replayed(case, k, ()), "€", True)
    for count in range(len(moves)):
        search = game.replayed(case, k, moves[:count])
        assert grown.leads_to(search)
        for picked, suggested in (((0,), (1,)), ((), ())):
            anew = GameFilm(drawing, case, search, "€", True).position(search, picked, suggested)
            position = grown.position(search, picked, suggested)
            assert json.loads(position.film) | {"edition": ""} == json.loads(anew.film) | {
                "edition": ""
            }
            assert (position.moves, position.now) == (anew.moves, anew.now)
            assert len(position.moves) == count


def test_undo_and_the_end_of_the_game_need_a_new_film():
    case, drawing, _ = seeded(8)
    moves = tuple(map(case.mec.named, case.search("random", 1).finish(case.truth).interventions))
    film = GameFilm(drawing, case, game.replayed(case, 1, moves[:1]), "", True)
    for other in ((), moves[1:2], moves):
        assert not film.leads_to(game.replayed(case, 1, other))


def test_what_the_player_has_is_not_sent_again():
    case, drawing, _ = seeded(8)
    moves = tuple(map(case.mec.named, case.search("random", 1).finish(case.truth).interventions))
    before, after = (game.replayed(case, 1, moves[:count]) for count in (1, 2))
    film = GameFilm(drawing, case, before, "", True)
    held = json.loads(film.position(before, (), ()).film)
    film.note_player_has("another film", len(held["frames"]))
    whole = json.loads(film.position(after, (), ()).film)
    film.note_player_has(held["edition"], len(held["frames"]))
    rest = json.loads(film.position(after, (), ()).film)
    assert whole["drawing"] and not rest["drawing"]
    assert rest["frames_held"] == len(held["frames"]) - 1
    assert held["frames"][:-1] + rest["frames"] == whole["frames"]
