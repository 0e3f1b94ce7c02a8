// A field that finds a node or edge by name. It is also the keyboard's way to click on one.

import { el } from "../page/dom.js";

let finders = 0;

function promptFor(clicks, nouns) {
  if (clicks.includes("node")) return `Pick a ${nouns.node}`;
  return clicks.includes("edge") ? "Pick an edge" : `Find a ${nouns.node}`;
}

export class Finder {
  constructor(onFind) {
    this.onFind = onFind;
    this.names = el("datalist", { id: `ce-names-${finders++}` });
    this.field = el("input", {
      type: "search",
      list: this.names.id,
      change: () => this.#find(),
      input: () => this.field.setCustomValidity(""),
    });
    this.element = el("span", { class: "ce-finder" }, this.field, this.names);
  }

  /** Offers the names of a film's nodes, and of its edges if a click on one does anything. */
  load({ drawing, clicks, nouns }) {
    const { nodes, edges } = drawing;
    const edgesToo = clicks.includes("edge") || clicks.includes("explain");
    if (drawing !== this.drawing || edgesToo !== this.edgesToo) {
      Object.assign(this, { drawing, edgesToo });
      this.targets = new Map([
        ...nodes.map(({ label }, node) => [label, { node }]),
        ...(edgesToo ? edges : []).map(({ from, to }, edge) => [
          `${nodes[from].label} - ${nodes[to].label}`,
          { edge },
        ]),
      ]);
      const options = [...this.targets.keys()].map((value) => el("option", { value }));
      this.names.replaceChildren(...options);
    }
    this.makesMoves = clicks.includes("node") || clicks.includes("edge");
    this.field.placeholder = this.field.ariaLabel = promptFor(clicks, nouns);
    this.field.title = edgesToo ? "Type a name, or a - b for an edge" : "Type a name";
  }

  /** Reports the node or edge whose name is typed, or else the first whose name starts so. */
  #find() {
    const wanted = this.field.value.trim();
    if (!wanted) return;
    const ends = wanted.split(/\s+[-–]\s+/);
    const spellings = [wanted, ends.toReversed().join(" - ")].map((text) => text.toLowerCase());
    const matching = (fits) =>
      [...this.targets.keys()].find((label) =>
        spellings.some((text) => fits(label.toLowerCase(), text)),
      );
    const name =
      matching((label, text) => label === text) ??
      matching((label, text) => label.startsWith(text));
    const target = this.targets.get(wanted) ?? this.targets.get(name);
    if (!target) {
      this.field.setCustomValidity("Nothing on the graph has that name.");
      this.field.reportValidity();
      return;
    }
    this.field.value = "";
    this.onFind(target);
  }
}
