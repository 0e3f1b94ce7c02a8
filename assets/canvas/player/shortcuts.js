// The links under a frame's caption. Each has a `label` and an `act`, and is `prominent` if it
// shows more about the step itself, in which case it stays in view during a presentation.

/** Returns the links of the player's present frame. */
export function shortcutsOf(player) {
  const { film, frame, transport, inspected } = player;
  const wayBack = player.mainFilm && {
    label: "Close this explanation",
    act: () => player.closeSideFilm(),
    prominent: true,
  };
  if (inspected?.note || inspected?.lit.ghost)
    return [{ label: "Back to the step", act: () => player.inspect(undefined), prominent: true }];
  const notes = player.notes.filter((note) => note.frame === transport.index);
  return [
    transport.index < film.skip.to && {
      label: film.skip.label,
      act: () => transport.go(film.skip.to),
    },
    frame.contradiction && {
      label: "Why not the other way?",
      act: () => player.showContradiction(),
      prominent: true,
    },
    ...notes.map((note) => ({ label: note.label, act: () => player.openNote(note) })),
    frame.because?.length > 0 && {
      label: "Trace the reasons",
      act: () => player.explain(frame.orients),
    },
    ...linksOf(player),
    wayBack,
  ].filter(Boolean);
}

/** Returns the links that the film itself gives the frame, and the one to take over a search. */
function linksOf(player) {
  const { film, frame } = player;
  const links = [...(frame.links ?? [])];
  if (film.clicks.includes("take_over") && frame.branches) {
    const event = { type: "take_over", interventions: frame.used ?? 0 };
    links.push({ label: "Take over from here", event });
  }
  return links.map(({ label, event }) => {
    if (event.type === "side_film")
      return { label, act: () => player.openSideFilm(event.film), prominent: true };
    // A page on its own has no Python to tell.
    return !player.alone && { label, act: () => player.emit(event) };
  });
}
