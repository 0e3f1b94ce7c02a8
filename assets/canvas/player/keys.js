// The keyboard: which keys are a player's, wherever the focus is, and what they do.

const ZOOM_KEYS = { "+": "in", "=": "in", "-": "out", 0: "fit" };
const SIDEWAYS = ["ArrowLeft", "ArrowRight"];
const DIRECTIONS = { ArrowRight: 1, ArrowLeft: -1 };
// Clickers send the further keys, which scroll the page outside a presentation.
const PRESENTING_DIRECTIONS = { ...DIRECTIONS, PageDown: 1, ArrowDown: 1, PageUp: -1, ArrowUp: -1 };
const TEXT_FIELDS =
  "textarea, [contenteditable], input:not([type=range], [type=checkbox], [type=radio])";
const ARROW_KEY_CONTROLS =
  "input[type=range], [role=slider], [role=listbox], [role=menu], [role=grid], canvas";
const CHOICE_GROUPS = "input[type=radio], [role=radiogroup], [role=tablist]";
const SPACE_BAR_CONTROLS = "button, summary, a, input[type=checkbox], input[type=radio]";

// A control that was clicked keeps the focus, though its user has gone back to the film.
let focusedByClick = false;
document.addEventListener("pointerdown", () => (focusedByClick = true), true);
document.addEventListener("keydown", ({ key }) => (focusedByClick &&= key !== "Tab"), true);

function isClosedDropdown(target) {
  if (target.matches("select"))
    return !(CSS.supports("selector(:open)") && target.matches(":open"));
  return target.matches("[role=combobox]") && target.ariaExpanded !== "true";
}

/** Returns whether the focused control needs a key itself. It may be `inside` the player. */
function controlNeedsKey(target, key, inside) {
  if (!inside && target.closest("[data-testid=stDialog]")) return true;
  if (isClosedDropdown(target)) return !(SIDEWAYS.includes(key) || (focusedByClick && key === " "));
  if (target.matches(TEXT_FIELDS)) return !(inside && !target.value && SIDEWAYS.includes(key));
  if (!inside && target.closest(`${ARROW_KEY_CONTROLS}, .ce-root`)) return true;
  if (target.matches("select") || (!focusedByClick && target.closest(CHOICE_GROUPS))) return true;
  return key === " " && Boolean(target.closest(SPACE_BAR_CONTROLS)) && !(focusedByClick && inside);
}

/** Returns the action that leaves a side film or presses a button of the panel, at that end. */
function pageTurn(player, direction) {
  const { transport, panel, emit } = player;
  const isAtThatEnd = direction > 0 ? transport.atEnd : transport.index === 0;
  if (!isAtThatEnd) return undefined;
  if (player.mainFilm) return () => player.closeSideFilm();
  // Going forward, an open question shows its answer before the screen is left.
  const types = direction > 0 ? ["reveal", "next"] : ["back"];
  const enabled = panel.actions?.filter(({ disabled }) => !disabled);
  const action = enabled?.find(({ event }) => types.includes(event.type));
  return action && (() => emit({ ...action.event, by_key: true }));
}

/** Returns the action of a key that moves through the film, or nothing for any other key. */
function playbackAction(player, { key, shiftKey }) {
  const { transport, presenting } = player;
  const direction = (presenting ? PRESENTING_DIRECTIONS : DIRECTIONS)[key];
  // In a presentation, a clicker goes on past the film's ends to the next or previous screen.
  const turn = presenting && direction && pageTurn(player, direction);
  if (turn) return turn;
  if (transport.element.hidden) return undefined;
  if (direction) return () => (shiftKey ? transport.jump(direction) : transport.step(direction));
  if (presenting && key === "Home") return () => transport.go(0);
  if (presenting && key === "End") return () => transport.go(Infinity);
  return key === " " ? () => transport.toggle() : undefined;
}

/** Lets the keyboard control a player, from inside it or, if it owns the keys, from anywhere. */
export function listenToKeys(player) {
  const { element, transport } = player;
  let hasTabbed = false;
  const actionFor = (event, target, inside) => {
    if (event.key !== "Tab") {
      if (controlNeedsKey(target, event.key, inside)) return undefined;
      if (event.key === "Escape" && player.mainFilm && !target.closest(".ce-menu[open]"))
        return () => player.closeSideFilm();
      if (event.key in ZOOM_KEYS) return () => player.zoom(ZOOM_KEYS[event.key]);
      return playbackAction(player, event);
    }
    // Only the first Tab goes to Play, or there would be no way round to the top of the page.
    const isFirst = !hasTabbed && !event.shiftKey && target === document.body;
    hasTabbed = true;
    return isFirst && !transport.element.hidden ? () => transport.playButton.focus() : undefined;
  };
  const listener = (event) => {
    const target = event.composedPath()[0];
    const inside = element.contains(target);
    if (!element.isConnected || event.ctrlKey || event.metaKey || event.altKey) return;
    if (player.presenting && event.key === "Escape") return player.present(false);
    if (!(inside || player.ownsKeys) || !(target instanceof Element)) return;
    const action = actionFor(event, target, inside);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    // Otherwise releasing the space bar would also press the button that was last clicked.
    if (inside && event.key === " ") element.focus({ preventScroll: true });
    action();
  };
  document.addEventListener("keydown", listener, true);
}
