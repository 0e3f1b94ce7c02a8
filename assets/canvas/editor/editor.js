// Drawing a graph with the mouse. Each gesture becomes an event that names its nodes.

import { button, el, refill, switcher } from "../page/dom.js";
import { Board } from "../picture/board.js";
import { route } from "../picture/geometry.js";
import { Legend } from "../picture/legend.js";
import { paletteOf } from "../picture/palette.js";
import { line } from "../picture/shapes.js";
import { flagged } from "../player/film.js";
import { freshName, withPending } from "./sketch.js";

const VIEWS = ["Drawing", "Essential graph"];
const TRAIL = { stroke: "now", width: 2.5, dash: [6, 5] };
const GESTURES = [
  ["Double-click", "add a node, or rename one"],
  ["Click two nodes", "draw an arrow"],
  ["Click an edge", "reverse or delete it"],
  ["Drag", "move"],
];

export class Editor {
  /** `{ node }` or `{ ends }`, by name, so that it outlives a renumbering. */
  selected = {};
  view = 0;

  constructor(emit, pending) {
    this.pending = pending;
    this.send = (event) => {
      emit(event);
      this.board.camera.release();
      this.#refresh();
    };
    this.board = new Board({
      click: (hit, event) => this.#onClick(hit, event.detail > 1),
      doubleClick: (hit) => this.#onDoubleClick(hit),
      hover: (hit) => this.#trail(hit),
      moved: ({ label, x, y }) =>
        this.send({ type: "move", node: label, x: Math.round(x), y: Math.round(y) }),
      released: () => this.stale && this.#refresh(),
    });
    this.toolbar = el("div", { class: "ce-toolbar" });
    this.legend = new Legend();
    this.message = el("div", { class: "ce-message", role: "alert" });
    this.actions = el("div", { class: "ce-selection" });
    this.board.element.append(this.message, this.actions);
    const gestures = GESTURES.map(([how, what]) => el("li", {}, el("strong", {}, how), what));
    const main = el(
      "div",
      { class: "ce-main" },
      this.toolbar,
      this.board.element,
      this.legend.element,
      el("ul", { class: "ce-gestures" }, ...gestures),
    );
    this.element = el(
      "div",
      { class: "ce-root ce-editor", tabindex: -1, keydown: (event) => this.#onKey(event) },
      main,
    );
    this.board.surface.addEventListener(
      "pointerdown",
      () => this.element.focus({ preventScroll: true }),
      true,
    );
  }

  update(data) {
    const refit = data.framing !== this.data?.framing;
    this.data = data;
    this.drawing = JSON.parse(data.drawing);
    this.#refresh();
    if (refit) this.board.fit();
  }

  #refresh() {
    // Replacing the nodes would end a drag.
    this.stale = this.board.pressed;
    if (this.stale) return;
    this.sketch = withPending(this.drawing, this.pending());
    this.board.setDrawing(this.sketch);
    this.#select(this.selected);
  }

  #select(selected) {
    const { nodes, edges } = this.sketch;
    const node = nodes.findIndex(({ label }) => label === selected.node);
    const joining = (ends) =>
      edges.findIndex(
        ({ from, to }) => nodes[from].label === ends[0] && nodes[to].label === ends[1],
      );
    const [edge = -1] = selected.ends
      ? [selected.ends, selected.ends.toReversed()].map(joining).filter((id) => id >= 0)
      : [];
    this.selected = node >= 0 ? selected : edge >= 0 ? { ends: this.#endsOf(edge) } : {};
    const tailOf = ({ compelled, arrow, from }) => (this.view ? compelled : arrow && from);
    const tails = edges.map((each, id) => [id, tailOf(each)]);
    const marks = Object.entries(this.sketch.marks).map(([key, items]) => [key, new Map(items)]);
    this.board.overlay = [];
    this.board.show({
      tails: new Map(tails.filter(([, tail]) => Number.isInteger(tail))),
      marks: {
        ...Object.fromEntries(marks),
        picked: flagged([node]),
        picked_edge: flagged([edge]),
      },
    });
    this.legend.show(this.sketch.layers, [this.board], paletteOf(this.element));
    this.#showControls(edges[edge]);
  }

  #showControls(edge) {
    const command = (label, type, enabled = true) =>
      button(label, () => this.send({ type }), { disabled: !enabled && "" });
    const chooseView = (view) => {
      this.view = view;
      this.#select(this.selected);
    };
    const filled = this.sketch.nodes.length > 0;
    refill(
      this.toolbar,
      switcher("View", VIEWS, this.view, chooseView),
      el("span", { class: "ce-spacer" }),
      command("Undo", "undo", this.data.can_undo),
      command("Redo", "redo", this.data.can_redo),
      command("Tidy", "tidy", filled),
      command("Clear", "clear", filled),
    );
    const hint =
      this.selected.node !== undefined && el("span", {}, "Click another node to draw an arrow");
    const buttons = this.#actions(edge).map(([label, key, act]) =>
      button(`${label} (${key})`, act),
    );
    refill(this.actions, hint, ...buttons);
    this.message.textContent =
      this.data.problem || (filled ? "" : "Double-click anywhere to add the first node.");
    this.message.classList.toggle("ce-problem", Boolean(this.data.problem));
  }

  /** The label, key and effect of each thing that can be done with the selection. */
  #actions(edge) {
    const { node, ends } = this.selected;
    const sending = (type) => () => this.send({ type, ...this.selected });
    if (node !== undefined) {
      return [
        ["Rename", "F2", () => this.#rename(node)],
        ["Delete", "Delete", sending("delete_node")],
      ];
    }
    if (!ends) return [];
    return [
      [edge.arrow ? "Reverse" : "Direct", "R", sending("reverse")],
      ...(edge.arrow ? [["Make undirected", "U", sending("undirect")]] : []),
      ["Delete", "Delete", sending("delete_edge")],
    ];
  }

  #endsOf(id) {
    const { nodes, edges } = this.sketch;
    return [nodes[edges[id].from].label, nodes[edges[id].to].label];
  }

  #onClick({ node, edge }, isRepeat) {
    // Drawing a → b and then b → c takes two quick clicks on b, which are no double-click.
    this.chaining = isRepeat && this.justLinked;
    this.justLinked = false;
    if (isRepeat && !this.chaining) return;
    const [source, name] = [this.selected.node, this.sketch.nodes[node]?.label];
    if (name === undefined) this.#select(edge === undefined ? {} : { ends: this.#endsOf(edge) });
    else if (source === undefined) this.#select({ node: name });
    else {
      this.#select({});
      this.justLinked = source !== name;
      if (source !== name) this.send({ type: "add_edge", ends: [source, name] });
    }
  }

  #onDoubleClick({ node, point: [x, y] }) {
    if (this.chaining) return;
    const { nodes } = this.sketch;
    const name = nodes[node]?.label ?? freshName(nodes, this.data.reserved);
    if (node === undefined)
      this.send({ type: "add_node", node: name, x: Math.round(x), y: Math.round(y) });
    this.#select({});
    this.#rename(name);
  }

  #trail({ point: [x, y], node }) {
    const { boxes } = this.board.picture;
    const source = boxes.find(({ label }) => label === this.selected.node);
    if (!source) return;
    const target = boxes[node] ?? { x, y, w: 0, h: 0 };
    this.board.overlay = target === source ? [] : [line(route(source, target), TRAIL)];
    this.board.network.redraw();
  }

  #rename(node) {
    const { x, y } = this.board.network.canvasToDOM(
      this.sketch.nodes.find(({ label }) => label === node),
    );
    const input = el("input", {
      class: "ce-name",
      "aria-label": "Node name",
      value: node,
      style: `left: ${x}px; top: ${y}px`,
    });
    input.addEventListener("blur", () => {
      const name = input.value.trim();
      input.remove();
      if (name && name !== node) this.send({ type: "rename", node, name });
    });
    input.addEventListener("keydown", (event) => {
      event.stopPropagation();
      if (event.key === "Escape") input.value = node;
      if (["Enter", "Escape"].includes(event.key) && !event.isComposing)
        this.element.focus({ preventScroll: true });
    });
    const widen = () => (input.style.width = `${Math.max(12, input.value.length + 4)}ch`);
    input.addEventListener("input", widen);
    widen();
    this.board.element.append(input);
    input.focus({ preventScroll: true });
    input.select();
  }

  #onKey(event) {
    const key = event.key === "Backspace" ? "delete" : event.key.toLowerCase();
    const edge = this.sketch.edges[[...this.board.moment.marks.picked_edge.keys()][0]];
    let act = this.#actions(edge).find(([, shortcut]) => shortcut.toLowerCase() === key)?.[2];
    if (event.ctrlKey || event.metaKey) {
      const type = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[key];
      act = type && (() => this.send({ type }));
    } else if (key === "escape") act = () => this.#select({});
    if (!act) return;
    event.preventDefault();
    event.stopPropagation();
    act();
  }
}
