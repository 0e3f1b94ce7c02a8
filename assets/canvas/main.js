// The entry point. Instances live here, outside Streamlit's mounts, which come and go with every
// page switch; so a canvas keeps its zoom and its place in the run.

import { Editor } from "./editor/editor.js";
import { Copier } from "./page/copier.js";
import { fitUnderControls } from "./page/fitting.js";
import { Keeper } from "./page/keeper.js";
import { Outbox } from "./page/outbox.js";
import { Saver } from "./page/saver.js";
import { readPalette } from "./picture/palette.js";
import { Player } from "./player/player.js";

const KINDS = { copier: Copier, editor: Editor, keeper: Keeper, player: Player, saver: Saver };

export const instances = new Map();

// An element that leaves the page loses the focus without a word.
let focused;
document.addEventListener("focusin", (event) => (focused = event.target));
document.addEventListener("pointerdown", () => (focused = undefined), true);

export function mount({ parentElement, data, setStateValue }) {
  if (!instances.has(data.key)) {
    const outbox = new Outbox();
    const widget = new KINDS[data.kind](
      (event) => outbox.send(event),
      () => outbox.pending,
    );
    instances.set(data.key, Object.assign(widget, { outbox }));
    // The root's background has a short transition, so that a change of theme is an event.
    widget.element?.addEventListener("transitionend", () => {
      readPalette(widget.element);
      widget.update(widget.latest);
    });
  }
  const widget = instances.get(data.key);
  widget.latest = data;
  widget.outbox.connect(setStateValue, data);
  if (widget.element && widget.element.parentNode !== parentElement) {
    parentElement.append(widget.element);
    fitUnderControls(widget);
    if (widget.element.contains(focused ?? null) && document.activeElement === document.body)
      focused.focus({ preventScroll: true });
  }
  if (widget.element) readPalette(widget.element);
  widget.update(data);
}
