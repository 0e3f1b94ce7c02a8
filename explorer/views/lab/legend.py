"""The legend's words for the marks of the Lab."""

from explorer.views.drawing.marks import NODE_LABEL, Words

_NEXT = ("this experiment", "The variables to vary, and the arrows that varying them shows.")

LEGEND: dict[str, Words] = {
    "arrow": ("learned from data", "The table gave this direction without any experiment."),
    "open": ("direction unknown", "The two variables are linked, but nobody has said which way."),
    "assumed": ("assumed, not to be tested", "It follows from what you drew or gave as certain."),
    "believed": ("believed, can be tested", "You believe this direction, and it could be wrong."),
    "tested": ("tested", "An experiment showed this direction."),
    "inferred": ("inferred from a test", "It follows from arrows that were tested."),
    "doubtful": ("in doubt", "The data behind it is weak, or it follows from such an arrow."),
    "refuted": ("you believed the reverse", "The arrow points as shown, against your belief."),
    "causal_path": (
        "could carry the effect",
        "It lies on a path from the exposure to the outcome on which no known arrow points back.",
    ),
    "target": ("must be settled", "The plan ends when these arrows are settled."),
    "asked": _NEXT,
    "picked": _NEXT,
    "unclear": ("no clear answer", "An experiment could not tell this direction."),
    "current": ("this step", "This step is about these arrows."),
    "premise": ("the reason", "This arrow follows from these."),
    "fault": ("in conflict", "The message is about these arrows."),
    # A label on the variable itself explains each of these.
    **dict.fromkeys(("excluded", "effect", "adjusted", NODE_LABEL), ""),
}
