// The entry point. Instances live here, outside Streamlit's mounts, which come and go with every
// page switch; so a canvas keeps its zoom and its place in the run.

import { Editor } from "./editor/editor.js";
import { OfflineLesson } from "./lesson/offline_lesson.js";
import { BrowserStorage } from "./page/browser_storage.js";
import { CopyLink } from "./page/copy_link.js";
import { fitUnderControls } from "./page/fitting.js";
import { Outbox } from "./page/outbox.js";
import { Saver } from "./page/saver.js";
import { readPalette } from "./picture/palette.js";
import { Player } from "./player/player.js";
import { Theorem } from "./theorem/theorem.js";

// The class of each `kind` of widget that Python mounts.
const KINDS = {
  copier: CopyLink,
  editor: Editor,
  keeper: BrowserStorage,
  lesson: OfflineLesson,
  player: Player,
  saver: Saver,
  theorem: Theorem,
};

export const instances = new Map();

// An element that leaves the page loses the focus without any event, so the last one is remembered.
let focused;
document.addEventListener("focusin", (event) => (focused = event.target));
document.addEventListener("pointerdown", () => (focused = undefined), true);

function createWidget(kind) {
  const outbox = new Outbox();
  const widget = new KINDS[kind](
    (event) => outbox.send(event),
    () => outbox.pending,
  );
  // The root's background has a short transition, so that a change of theme is an event.
  widget.element?.addEventListener("transitionend", () => {
    readPalette(widget.element);
    widget.update(widget.latest);
  });
  return Object.assign(widget, { outbox });
}

/** Shows the widget with the key `data.key` and gives it the data. Its first call creates it. */
export function mount({ parentElement, data, setStateValue }) {
  if (!instances.has(data.key)) instances.set(data.key, createWidget(data.kind));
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
