"""Each counter that a run's film may show, with a check of it against a ``Moment``."""


def check_counter(m, label, shown):
    if label.startswith("Fewest possible"):
        named = "Fewest possible (ν₁)" if m.k == 1 else f"Fewest possible (k = {m.k})"
        return label == named and not m.world.costs and m.is_fewest(*map(int, shown.split(" or ")))
    value = float(shown.replace(",", "").removeprefix("€"))
    return {
        "Interventions used": lambda: value == len(m.moves) > 0,
        "Spent": lambda: value == m.spent > 0 and bool(m.world.costs),
        "Least possible cost": lambda: value == m.world.floor,
        "Open edges": lambda: value == len(m.now.open),
        "DAGs left": lambda: value == m.world.count(m.now.arcs),
        "Advice error (ψ)": lambda: value == m.world.psi,
        "Hops from Ṽ": lambda: m.shows_hops(value),
        "Relevant nodes": lambda: m.now.shows("relevant") and value == len(m.relevant),
        "Proxy for ψ": lambda: value == m.proxy != m.world.psi,
        "Threshold": lambda: m.now.heading.startswith("Look"),
    }[label]()
