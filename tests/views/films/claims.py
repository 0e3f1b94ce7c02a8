"""Each sentence that a run's film may say, with a check of it against the picture beside it.

A check gets the ``Moment`` and the groups of its pattern. A sentence that is not here fails.
"""

import re
from functools import cache

from tests.views.films import checks
from tests.views.films.moment import Moment

_FIELDS = {
    "<n>": r"€?([\d,]+(?:\.\d+)?)",
    "<v>": r"(\w+)",
    "<list>": r"(\w+(?:, \w+)*(?: and .+?)?)",
}
CLAIMS = []


def claim(pattern, check):
    for field, expression in _FIELDS.items():
        pattern = pattern.replace(field, expression)
    CLAIMS.append((re.compile(pattern), check))


def check_sentence(moment, sentence):
    _, check, values = parsed(sentence)
    return check(moment, *values)


@cache
def parsed(sentence):
    """Returns the pattern that matches a sentence, its check, and the values of its groups."""
    for pattern, check in CLAIMS:
        if found := pattern.fullmatch(sentence):
            return pattern, check, [_value(group) for group in found.groups()]
    raise AssertionError(f"nothing checks “{sentence}”")


def _value(text):
    return float(text.replace(",", "")) if text and re.fullmatch(r"[\d,.]+", text) else text


# Headings and the lines above them.
claim(r"The links \(skeleton\)", lambda m: not m.now.arcs)
claim(
    "The essential graph|What is known at the start",
    lambda m: m.now.arcs == m.world.settled(frozenset()),
)
claim(
    "<v> → <v> (?:by .+|is given)",
    lambda m, u, v: m.has((u, v)) and m.now.lit == {frozenset((u, v))},
)
claim(
    "Intervene on <list>",
    lambda m, nodes: checks.names_exactly(nodes, m.now.picked) and len(m.now.picked) <= m.k,
)
claim(
    "<n> edges? settled", lambda m, n: n == len(m.new) and m.now.lit == set(map(frozenset, m.new))
)
claim("To check the advice: <list>", lambda m, nodes: checks.names_exactly(nodes, m.stars))
claim("Look <n> hops? around the stars", lambda m, radius: m.stars and m.shows_hops(radius))
claim("Search within <n> hops?(?: first)?", Moment.shows_hops)
claim("Search everywhere", lambda m: not m.now.nodes("hops"))
claim(
    "Split at <list>",
    lambda m, nodes: set(re.split(", | and ", nodes)) <= set(m.now.nodes("separator")),
)
claim(
    "The (?:advice points to|cheapest plan starts with) <list>",
    lambda m, v: checks.names_exactly(v, m.now.picked),
)
claim(
    r"The plan starts with <list> \(estimate\)",
    lambda m, nodes: checks.names_exactly(nodes, m.now.picked),
)
claim("The true DAG is found", lambda m: m.now.arcs == m.world.truth)
claim("The advice has had its chance", checks.tries_are_used_up)
claim("Observation", lambda m: not m.moves and m.just_drawn <= m.world.observed)
claim(
    "Known beforehand",
    lambda m: m.just_drawn and m.just_drawn <= m.world.settled(frozenset()) - m.world.observed,
)
claim("The policy decides", lambda m: m.coming and not (m.just_drawn or m.now.is_move))
claim("The end", lambda m: not m.later and m.world.count(m.now.arcs) == 1)
claim(
    r"Intervention <n> of \d+(?:: on <list>)?",
    lambda m, n, nodes: (
        n == len(m.moves) and (not nodes or checks.names_exactly(nodes, m.moves[-1].picked))
    ),
)

# Observation.
claim(
    "Observation shows which variables are directly linked, but not yet which way",
    lambda m: m.now.open == set(map(frozenset, m.world.truth)),
)
claim("Press play, or step with the arrow keys", lambda m: m.now.is_start and len(m.pictures) > 1)
claim("Click an arrow to ask why", lambda m: m.now.is_start and checks.every_arrow_has_a_reason(m))
claim("That is all that observation (and the given arrows )?can tell", checks.is_all_that_is_known)
claim(
    "Interventions must tell them apart",
    lambda m: m.world.count(m.now.arcs) > 1 and m.now.arcs == m.world.settled(frozenset()),
)
claim("Observation settles no direction here, as there is no collider", lambda m: not m.now.arcs)
claim(
    "(?:Observation alone|What is known beforehand) settles this graph: no intervention is needed",
    lambda m: not m.now.open,
)
claim(
    r"<n> causal graphs \(DAGs\) fit, and they differ on <n> open edges?",
    lambda m, dags, edges: (dags, edges) == (m.world.count(m.now.arcs), len(m.now.open)),
)

# Arrows.
claim(
    "<v> → <v> ← <v> is a collider: .+",
    lambda m, u, v, w: m.has((u, v)) and (w, v) in m.world.truth and not m.linked(u, w),
)
claim("The graph gives <v> → <v> as already known", lambda m, u, v: m.has((u, v)))
claim("Changing <v> changes <v>", lambda m, u, v: checks.answered(m, u, u, v))
claim(
    "Changing <v> does not change <v>, so their link runs the other way",
    lambda m, v, u: checks.answered(m, v, u, v),
)
claim(
    r"<v> → <v>, and \1 and <v> are not adjacent, so \3 → \2 would make a new collider at \2",
    lambda m, u, v, w: m.has((u, v), (v, w)) and not m.linked(u, w),
)
claim(
    r"<v> → <v> → <v>, so \3 → \1 would close a cycle",
    lambda m, u, v, w: m.has((u, v), (v, w), (u, w)),
)
claim("<v> → <v> ← <v>", lambda m, u, v, w: m.has((u, v), (w, v)) and not m.linked(u, w))
claim(
    "With <v> → <v>, both <v> and <v> would have to point to .+",
    lambda m, head, tail, u, w: m.has((tail, head)) and m.linked(u, tail) and m.linked(w, tail),
)
claim("<v> → <v> → <v>", lambda m, u, v, w: m.has((u, v), (v, w)) and not m.linked(u, w))
claim(
    "With <v> → <v>, <v> would have to point to .+",
    lambda m, head, tail, u: m.has((tail, head)) and m.linked(u, tail),
)
claim("The advice was right", lambda m: m.now.lit <= m.now.marked("confirmed"))
claim("The advice was wrong", lambda m: m.now.lit <= m.now.marked("refuted"))

# Interventions.
claim(
    "This tests its <n> open edges?",
    lambda m, n: (
        len(m.now.picked) == 1 and n == len(m.now.lit) and m.now.lit == m.now.cut(m.now.picked)
    ),
)
claim(
    "This tests the <n> open edges? with one end among them(?:, but not the <n> with both)?",
    lambda m, cut, inside: (
        len(m.now.picked) > 1
        and cut == len(m.now.cut(m.now.picked))
        and (inside or 0) == sum(edge <= m.now.picked for edge in m.now.open)
    ),
)
claim(
    "(It has no open edge, so it|No open edge has just one end among them, so this) shows nothing",
    lambda m, it: it.startswith("It") == (len(m.now.picked) == 1) and not m.now.cut(m.now.picked),
)
claim("The cost is <n>", lambda m, cost: cost == m.world.price(m.now.picked))
claim(
    "The intervention showed <n>(?:, and <n> followed by Meek's rules)?",
    lambda m, shown, rest: (
        shown == len(m.moves[-1].cut(m.moves[-1].picked)) == len(m.new) - (rest or 0)
    ),
)
claim(
    "The advice had (it|them all) (right|wrong)",
    lambda m, it, how: (
        (it == "it") == (len(m.new) == 1)
        and checks.count_wrong(m, m.new) == len(m.new) * (how == "wrong")
    ),
)
claim("The advice had <n> of them wrong", lambda m, n: n == checks.count_wrong(m, m.new))
claim("No edge is open", lambda m: not m.now.open)
claim("<n> (?:edge is|edges are) still open", lambda m, n: n == len(m.now.open))

# Why there.
for _layer, _purpose in (
    ("cover", "that would prove the advice"),
    ("separator", "chosen to split the search"),
):
    claim(f"It is the one node {_purpose}", lambda m, at=_layer: checks.takes_part_of(m, at, 1, 1))
    claim(
        f"It is one of the <n> nodes {_purpose}",
        lambda m, n, at=_layer: checks.takes_part_of(m, at, 1, n),
    )
    claim(
        f"They are (?:<n> of )?the <n> nodes {_purpose}",
        lambda m, some, n, at=_layer: checks.takes_part_of(m, at, some or n, n),
    )
claim(
    "(It helps|They help) to prove what is left of the advice",
    lambda m, it: (it == "It helps") == (len(m.now.picked) == 1) and checks.helps_to_prove(m),
)
claim(
    "(It was|They were) drawn at random",
    lambda m, it: m.policy == "random" and (it == "It was") == (len(m.now.picked) == 1),
)
claim(
    "No node has more open edges",
    lambda m: m.now.degree(*m.now.picked) == max(map(m.now.degree, set().union(*m.now.open))),
)
claim(
    "They were taken by most open edges, except where they hide each other's",
    lambda m: (
        max(map(m.now.degree, m.now.picked)) == max(map(m.now.degree, set().union(*m.now.open)))
    ),
)
claim("No other choice has a lower expected total", checks.is_best)
claim("By the planner's estimate, this is the best choice", checks.is_the_estimated_move)

# Decisions.
claim(
    "If the advice is right, intervening on (?:this|each of these <n>) starred nodes? settles .+",
    lambda m, n: (
        len(m.stars) == (n or 1)
        and m.stars in m.world.covers(m.now.marked("advice_covered"))
        and m.now.marked("advice_covered") == m.world.covered(m.world.advice)
    ),
)
claim(
    "The stars mark the fewest nodes that would have proved the advice as it was given",
    lambda m: m.stars in m.world.covers(m.world.covered(m.world.advice)),
)
claim("Any that can still show something come next", checks.useful_stars_come_next)
claim(
    "They go one at a time: the paper's grouping would take no fewer sets",
    lambda m: m.k > 1 and all(len(p.picked) == 1 for p in m.coming[: len(m.stars)]),
)
claim("They go in <n> sets, so that any two are apart in some set", checks.separates_the_stars)
claim(
    r"(?:<n> nodes are|No node is) on an open edge(?: inside this area)?(?: \(relevant\))?",
    lambda m, n: (n or 0) == len(m.relevant),
)
claim(
    "A search is worth it from <n>, so look further",
    lambda m, n: len(m.relevant) < n == int(m.now.counters["Needed to search"]),
)
claim(
    "That reaches <n>, so search here",
    lambda m, n: len(m.relevant) >= n == int(m.now.counters["Needed to search"]),
)
claim(
    "The area cannot grow, so search here", lambda m: m.now.nodes("hops") == m.world.hops(m.stars)
)
claim("The naive variant searches at every distance", checks.searches_at_every_distance)
claim(
    "The search halves them, round after round, until those edges are settled",
    checks.halves_until_settled,
)
claim(
    "This group of open edges has <n> relevant nodes",
    lambda m, n: n == len(m.relevant & m.now.group(re.match(r"Split at (\w+)", m.now.heading)[1])),
)
claim("Without this node, no piece of it keeps more than half of them", checks.splits)
claim(r"Without these <n> nodes, all linked to each other \(a clique\), no piece .+", checks.splits)
claim(
    "If the advice is right wherever .+, (this is one of|these are among) the fewest .+",
    lambda m, this: (
        this.startswith("this") == (len(m.now.picked) == 1) and checks.helps_to_prove(m)
    ),
)
claim("No other such node of its group has more open edges", checks.busiest_that_helps)
claim(
    "Its tries are used up and edges are still open, so the paper's algorithm takes over .+",
    checks.tries_are_used_up,
)
claim(
    "This tests <n> open edges?(?: for <n>)?",
    lambda m, edges, cost: (
        edges == len(m.now.cut(m.now.picked))
        and cost == (m.world.price(m.now.picked) if m.world.costs else None)
    ),
)
claim(
    "From here, expect <n>(?: interventions?)? in all; no other choice would take less",
    checks.is_best,
)
claim(
    "(?:There are too many plans|(Plans with sets)) .+, so this is an estimate of .+",
    checks.cannot_be_exact,
)

# The end.
claim(
    "It took <n> interventions?(?: and cost <n>)?",
    lambda m, n, cost: n == len(m.moves) and cost == (m.spent if m.world.costs else None),
)
claim(
    "Someone who .+ would need <n>(?: or <n>)?(?:, on up to <n> nodes each,)? to prove it",
    lambda m, least, most, k: (k or 1) == m.k and m.is_fewest(least, most),
)
claim(
    "Someone who had guessed the answer would pay <n> to prove it", lambda m, n: n == m.world.floor
)
claim(
    "The advice had (?:<n>|no) arrows? wrong",
    lambda m, n: (n or 0) == len(m.now.marked("refuted")) == checks.count_wrong(m, m.now.arcs),
)
claim("Blind search, without advice, (?:takes|costs) <n>", lambda m, n: n == m.blind)
claim(
    "Size k = <n> saved no intervention: with k = 1 it takes <n>",
    lambda m, k, n: k == m.k and n == m.singly <= len(m.moves),
)
claim("No search can take fewer here", lambda m: m.is_fewest(len(m.moves)))
claim(
    "A set tests no edge inside it, and all its nodes are chosen before .+",
    lambda m: any(len(move.picked) > 1 for move in m.moves),
)
claim(
    "The paper's grouping must have any two chosen nodes apart in some set",
    checks.held_chosen_nodes_apart,
)
claim(
    "Here that takes no fewer sets than nodes, .+|The policy never chose more than one node .+",
    lambda m: all(len(move.picked) == 1 for move in m.moves),
)
