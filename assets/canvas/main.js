// The entry point. Instances live here, outside Streamlit's mounts, which come and go with every
// page switch; so a canvas keeps its zoom and its place in the run.

import { Editor } from "./editor.js";
import { Keeper } from "./keeper.js";
import { Outbox } from "./outbox.js";
import { Player } from "./player.js";

const KINDS = { editor: Editor, keeper: Keeper, player: Player };

export const instances = new Map();

/** Lets a widget near the top of the page end at the bottom of the window, whatever is above it. */
function fitUnderControls(widget) {
  const page = widget.element.closest("[data-testid=stMainBlockContainer]") ?? document.body;
  widget.pageResizes?.disconnect();
  widget.pageResizes = new ResizeObserver(() =>
    requestAnimationFrame(() => {
      if (!widget.element.isConnected || widget.presenting) return;
      const above = widget.element.getBoundingClientRect().top - page.getBoundingClientRect().top;
      widget.element.style.setProperty("--above", above < innerHeight / 2 ? `${above}px` : "");
    }),
  );
  widget.pageResizes.observe(page);
}

export function mount({ parentElement, data, setStateValue }) {
  if (!instances.has(data.key)) {
    const outbox = new Outbox();
    const widget = new KINDS[data.kind](
      (event) => outbox.send(event),
      () => outbox.pending,
    );
    instances.set(data.key, Object.assign(widget, { outbox }));
  }
  const widget = instances.get(data.key);
  widget.outbox.connect(setStateValue, data);
  if (widget.element && widget.element.parentNode !== parentElement) {
    parentElement.append(widget.element);
    fitUnderControls(widget);
  }
  widget.update(data);
}
