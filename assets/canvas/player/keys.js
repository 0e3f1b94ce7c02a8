// The keyboard: which keys are a player's, wherever the focus is, and what they do.

import { ZOOM_STEP } from "../picture/board.js";

const SIDEWAYS = ["ArrowLeft", "ArrowRight"];
const TYPED_IN =
  "textarea, [contenteditable], input:not([type=range], [type=checkbox], [type=radio])";
const STEERED =
  "input[type=range], [role=slider], [role=listbox], [role=menu], [role=grid], canvas";
const CHOSEN_FROM = "input[type=radio], [role=radiogroup], [role=tablist]";
const PRESSED = "button, summary, a, input[type=checkbox], input[type=radio]";

// A control that was clicked keeps the focus, though its user has gone back to the film.
let clicked = false;
document.addEventListener("pointerdown", () => (clicked = true), true);
document.addEventListener("keydown", ({ key }) => (clicked &&= key !== "Tab"), true);

function isClosedDropdown(target) {
  if (target.matches("select"))
    return !(CSS.supports("selector(:open)") && target.matches(":open"));
  return target.matches("[role=combobox]") && target.ariaExpanded !== "true";
}

/** Whether the focused control has a use of its own for a key. */
function isTaken(target, key, inside) {
  if (!inside && target.closest("[data-testid=stDialog]")) return true;
  if (isClosedDropdown(target)) return !(SIDEWAYS.includes(key) || (clicked && key === " "));
  if (target.matches(TYPED_IN)) return !(inside && !target.value && SIDEWAYS.includes(key));
  if (!inside && target.closest(`${STEERED}, .ce-root`)) return true;
  if (target.matches("select") || (!clicked && target.closest(CHOSEN_FROM))) return true;
  return key === " " && Boolean(target.closest(PRESSED)) && !(clicked && inside);
}

/** In a presentation, a clicker goes on past the film's ends to the panel's Next or Back. */
function pageTurn({ transport: { atEnd, index }, panel, emit }, direction) {
  const type = direction > 0 ? atEnd && "next" : !index && "back";
  const action = panel.actions?.find(({ event, disabled }) => event.type === type && !disabled);
  return action && (() => emit(action.event));
}

function actionFor(player, { key, shiftKey }) {
  const { transport, presenting, boards } = player;
  const each = (act) => () => boards.forEach(({ camera }) => act(camera));
  const zoomIn = each((camera) => camera.zoom(ZOOM_STEP));
  const zoomOut = each((camera) => camera.zoom(1 / ZOOM_STEP));
  const zoom = { "+": zoomIn, "=": zoomIn, "-": zoomOut, 0: each((camera) => camera.fit()) }[key];
  // Outside a presentation these scroll the page. Clickers send them.
  const paging = presenting ? { PageDown: 1, ArrowDown: 1, PageUp: -1, ArrowUp: -1 } : {};
  const direction = { ArrowRight: 1, ArrowLeft: -1, ...paging }[key];
  const turn = presenting && direction && pageTurn(player, direction);
  if (zoom || turn || transport.element.hidden) return zoom || turn;
  if (direction) return () => (shiftKey ? transport.jump(direction) : transport.step(direction));
  const end = presenting ? { Home: 0, End: Infinity }[key] : undefined;
  if (end !== undefined) return () => transport.go(end);
  return key === " " && (() => transport.toggle());
}

export function listenToKeys(player) {
  const { element, transport } = player;
  let tabbed = false;
  const listener = (event) => {
    const target = event.composedPath()[0];
    const inside = element.contains(target);
    if (!element.isConnected || event.ctrlKey || event.metaKey || event.altKey) return;
    if (player.presenting && event.key === "Escape") return player.present(false);
    if (!(inside || player.ownsKeys) || !(target instanceof Element)) return;
    let action = !isTaken(target, event.key, inside) && actionFor(player, event);
    if (event.key === "Tab") {
      // Only the first Tab, or there would be no way round to the top of the page.
      const first = !tabbed && !event.shiftKey && target === document.body;
      action = first && !transport.element.hidden && (() => transport.playButton.focus());
      tabbed = true;
    }
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    // Or the space bar, on its way up, would also press the button that was last clicked.
    if (inside && event.key === " ") element.focus({ preventScroll: true });
    action();
  };
  document.addEventListener("keydown", listener, true);
}
