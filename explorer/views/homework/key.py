"""The teacher's key: for each sheet, a page of worked answers and the command that opens it."""

from collections.abc import Iterable, Sequence

from explorer.engine.advice.psi import Proxy
from explorer.engine.graphs.dags import Arc, arcs_of
from explorer.engine.graphs.pdag import Name
from explorer.engine.meek.events import Oriented, Rule
from explorer.engine.phrases import arrow, listing, plural
from explorer.project.analysis.advice import arcs_known_after_verifying, hops_within_reach
from explorer.project.homework.sheet import Worksheet
from explorer.views.captions.arrows import describe_arrow, node_list
from explorer.views.homework.markup import picture_box, printable_document
from explorer.views.homework.pictures import SheetPictures

# An answer is never cut short.
_ALL = 100


def key_html(sheets: Iterable[SheetPictures]) -> str:
    """Returns an HTML file with one page of answers for each sheet."""
    return printable_document("Key to the worksheets", map(_page, sheets))


def _page(pictures: SheetPictures) -> str:
    sheet = pictures.sheet
    sets = "".join(_one_set(pictures, found) for found in sheet.proxies)
    return f"""<section class="page key">
<header><h1>Key to {sheet.title.lower()}</h1>
<p>To open this case in the app: <code>causal-explorer --worksheet {sheet.code}</code></p></header>
<div class="row">{_essential_graph(pictures)}{_covered_edges(pictures)}</div>
<div class="row">{_verifying_sets(pictures)}{_intervention(pictures)}</div>
{_psi(sheet)}
<div class="row sets">{sets}</div>
</section>"""


def _part(heading: str, svg: str, *paragraphs: str) -> str:
    text = "".join(f"<p>{paragraph}</p>" for paragraph in paragraphs)
    return f'<div class="part"><h2>{heading}</h2>{picture_box(svg)}{text}</div>'


def _essential_graph(pictures: SheetPictures) -> str:
    sheet, mec = pictures.sheet, pictures.sheet.case.mec
    colliders = [step for step in sheet.observed if step.rule is Rule.COLLIDER]
    return _part(
        "1. The essential graph",
        pictures.svg(mec.start.arcs()),
        f"The arrows of colliders are <b>{_arrows(_arcs(colliders), mec.names)}</b>.",
        _by_meek_rules([step for step in sheet.observed if step not in colliders], mec.names),
        _still_open(mec.start.open_edges(), mec.names),
    )


def _covered_edges(pictures: SheetPictures) -> str:
    sheet, case, names = pictures.sheet, pictures.sheet.case, pictures.sheet.case.mec.names
    return _part(
        "2. The covered edges",
        pictures.svg(arcs_of(case.known_truth), {"truth_covered": sheet.truth_covered}),
        f"Those of the advice are <b>{_arrows(case.forest.arcs, names)}</b>. They have dashed "
        "bands in the picture for question 3.",
        f"Those of the true DAG, shown above, are <b>{_arrows(sheet.truth_covered, names)}</b>. "
        "They have striped bands.",
    )


def _verifying_sets(pictures: SheetPictures) -> str:
    sheet, case = pictures.sheet, pictures.sheet.case
    covered, stars = {"advice_covered": case.forest.arcs}, {"cover": dict.fromkeys(case.cover, 0)}
    choices = " or ".join(f"<b>{_node_set(one.cover, case.mec.names)}</b>" for one in sheet.proxies)
    return _part(
        "3. A smallest verifying set of the advice",
        pictures.svg(arcs_of(case.advice), covered, stars),
        f"Several answers are right. Accept {choices}. The picture shows the advice, with stars on "
        "the first of these sets, from which the app starts.",
        f"So the advice has ν₁ = {case.forest.size}. The app shows the ν₁ of the true DAG, which "
        f"is {case.fewest}.",
    )


def _intervention(pictures: SheetPictures) -> str:
    sheet, mec = pictures.sheet, pictures.sheet.case.mec
    cut = [step for step in sheet.settled if step.rule is Rule.CUT]
    settled = _arcs(sheet.settled)
    marked = {"intervened": {sheet.target: 0}}
    return _part(
        f"4. What an intervention on {mec.names[sheet.target]} settles",
        pictures.svg([*mec.start.arcs(), *settled], {"current": settled}, marked),
        f"It settles the {len(settled)} edges that are drawn thick. It shows "
        f"<b>{_arrows(_arcs(cut), mec.names)}</b> directly.",
        _by_meek_rules([step for step in sheet.settled if step not in cut], mec.names),
        _still_open(sheet.left_open, mec.names),
    )


def _psi(sheet: Worksheet) -> str:
    radii = {found.h for found in sheet.proxies}
    radius = "The value of <b>h depends on the student's Ṽ</b>."
    if len(radii) == 1:
        radius = f"Every choice of Ṽ gives <b>h = {min(radii)}</b>."
    counts = listing(found.value for found in sheet.proxies)
    return (
        f"<div><h2>5 and 6. The radius h and the advice error ψ</h2><p>{radius} The numbers of "
        f"relevant nodes are {counts}, and the largest is <b>ψ&nbsp;=&nbsp;{sheet.psi}</b>.</p>"
        "<p>Each picture shows what is known after intervening on the black nodes, Ṽ. The shaded "
        "region is within h hops of Ṽ, and the small numbers count the hops. The covered edges of "
        "the true DAG have striped bands, and relevant nodes have dotted outlines.</p></div>"
    )


def _one_set(pictures: SheetPictures, found: Proxy) -> str:
    case, names = pictures.sheet.case, pictures.sheet.case.mec.names
    nodes = {
        "intervened": dict.fromkeys(found.cover, 0),
        "hops": hops_within_reach(case, found),
        "relevant": dict.fromkeys(found.nodes, 0),
    }
    known = arcs_known_after_verifying(case, found)
    relevant = "No node is relevant."
    if found.nodes:
        relevant = f"{plural(found.value, 'relevant node')}: {node_list(found.nodes, names)}."
    return _part(
        f"Ṽ = {_node_set(found.cover, names)} gives h = {found.h}",
        pictures.svg(known, {"truth_covered": pictures.sheet.truth_covered}, nodes),
        relevant,
    )


def _by_meek_rules(steps: Iterable[Oriented], names: Sequence[Name]) -> str:
    """Lists arrows in the order in which they follow, each with its rule and its premises."""
    reasons = []
    for step in steps:
        new = arrow((step.tail, step.head), names)
        rule = describe_arrow(step, names)[0].removeprefix(new).strip()
        premises = listing(_unbroken(arrow(arc, names)) for arc in step.premises)
        reasons.append(f"<b>{_unbroken(new)}</b> follows from {premises} {_unbroken(rule)}.")
    return " ".join(reasons)


def _still_open(edges: Iterable[Arc], names: Sequence[Name]) -> str:
    words = [_unbroken(f"{names[one]} – {names[other]}") for one, other in edges]
    return f"{listing(words, _ALL)} {'stays' if len(words) == 1 else 'stay'} open."


def _arcs(steps: Iterable[Oriented]) -> list[Arc]:
    return [(step.tail, step.head) for step in steps]


def _arrows(arcs: Iterable[Arc], names: Sequence[Name]) -> str:
    return listing((_unbroken(arrow(arc, names)) for arc in sorted(arcs)), _ALL)


def _node_set(nodes: Iterable[int], names: Sequence[Name]) -> str:
    return _unbroken("{" + ", ".join(names[node] for node in nodes) + "}")


def _unbroken(text: str) -> str:
    return f"<span>{text}</span>"
