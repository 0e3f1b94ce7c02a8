"""Says what the Lab takes as known before any experiment, and where that came from."""

from explorer.engine.phrases import plural
from explorer.project.lab.arrow_status import arrow_statuses
from explorer.project.lab.beliefs import beliefs_of
from explorer.project.lab.study import study_of
from explorer.project.lab_log import Lab
from explorer.project.state import Project


def starting_point_text(project: Project) -> str:
    """Says how many arrows are learned, assumed and open before the first experiment."""
    start = project.with_lab(Lab())
    kinds = [status.kind for status in arrow_statuses(start)]
    observed, assumed, sentences = kinds.count("observed"), kinds.count("assumed"), []
    if project.lab.experiments:
        sentences.append("Before your experiments, the study stood as follows.")
    if project.learned:
        arrows = f" and the direction of {plural(observed, 'arrow')}" if observed else ""
        sentences.append(f"The links{arrows} were learned from {project.learned.table}.")
    if assumed:
        sentences.append(_assumed_text(start, assumed))
    elif not project.learned:
        sentences.append("The links of your diagram are assumed to be right.")
    study = study_of(start)
    if not (count := study.known.open_count):
        return " ".join([*sentences, "No direction is left open."])
    rest = "The other" if observed or assumed else "The"
    rest += " direction is" if count == 1 else f" {count:,} directions are"
    open_edges = map(frozenset, study.mec.named_arcs(study.known.open_edges()))
    is_believed = beliefs_of(project).keys() >= set(open_edges)
    ending = "only believed, and experiments can test that" if is_believed else "open"
    return " ".join([*sentences, f"{rest} {ending}."])


def _assumed_text(project: Project, count: int) -> str:
    arrows, they = (f"{count:,} arrows are", "they are") if count > 1 else ("1 arrow is", "it is")
    study = study_of(project)
    if project.learned:
        basis = "what you edited or marked as certain"
        if known := len(study.from_knowledge):
            basis = "your background knowledge" + (f", or on {basis}" if count > known else "")
        return f"{arrows} assumed: {they} based on {basis}."
    conditions = "your diagram has all the links and colliders right"
    if any(status.grounds.stated for status in arrow_statuses(project)):
        given = "marked as certain" if study.stated.arrows else "drew with a direction"
        conditions += f", and if the arrows that you {given} are right"
    return f"{arrows} assumed: {they} right if {conditions}."
