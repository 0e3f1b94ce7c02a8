"""Each caption of the statements' film quotes a statement that was made, and fits its picture."""

import re
from random import Random

import pytest

from explorer.engine.advice.partial_advice import fit_statements
from explorer.engine.advice.statements import Statements
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.formats import read_statements
from explorer.views.drawing.drawing import Drawing
from explorer.views.films.statements_film import statements_film
from tests.oracle import graph
from tests.views.films.cases import seeded


def film_of(mec, said, **options):
    return statements_film(Drawing(mec, {}), fit_statements(mec, said), **options)


def test_each_arrow_names_the_statement_behind_it():
    pairs = graph("a>b c>d e>f")
    said = read_statements("tier 7: e\nc -/> d\ntier 0: f\nb -> a", pairs)
    frames = film_of(EquivalenceClass(pairs), said).frames[1:-1]
    assert [frame.heading.split(" by ")[0] for frame in frames] == ["b → a", "d → c", "f → e"]
    quotes = ["“b → a is required”", "“c → d is forbidden”", "f (tier 0) comes before e (tier 7)"]
    assert all(quote in frame.text for quote, frame in zip(quotes, frames, strict=True))


@pytest.mark.parametrize("seed", range(12))
def test_the_last_caption_counts_what_the_picture_shows(seed):
    case, _, _ = seeded(seed)
    mec, covered = case.mec, case.mec.covered(case.advice)
    said = Statements(forbidden=mec.named_arcs(Random(seed).sample(covered, min(2, len(covered)))))
    film = film_of(mec, said)
    pane, text = film.panes[0], film.frames[film.start].text
    stated, implied = (len(pane.layer(key).at(film.start)) for key in ("stated", "implied"))
    still_open = mec.start.edge_count - len(pane.views["From the statements"].at(film.start))

    def number(pattern):
        return int(found[1]) if (found := re.search(pattern, text)) else 0

    assert number(r"statements direct (\d+)") == stated
    assert number(r"then direct (\d+) more") == implied
    assert number(r"leaves (\d+) edges? open") == still_open
    assert ("chooses the missing directions" in text) == bool(still_open)


def test_statements_that_are_not_in_use_say_so():
    film = film_of(EquivalenceClass(graph("a>b")), Statements(), in_use=False)
    assert "use other advice" in film.frames[film.start].text
