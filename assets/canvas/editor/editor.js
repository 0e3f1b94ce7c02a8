// Lets the user draw a graph with the mouse. Each gesture becomes an event that names its nodes.

import { button, el, refill, switcher } from "../page/dom.js";
import { Board } from "../picture/board.js";
import { route } from "../picture/geometry.js";
import { Legend } from "../picture/legend.js";
import { paletteOf } from "../picture/palette.js";
import { line } from "../picture/shapes.js";
import { flagged } from "../player/film.js";
import { unusedName, withPending } from "./pending_edits.js";

const VIEWS = ["Drawing", "Essential graph"];
const DRAWING_VIEW = 0;
const EDGE_PREVIEW = { stroke: "now", width: 2.5, dash: [6, 5] };
const GESTURES = [
  ["Double-click", "add a node, or rename one"],
  ["Click two nodes", "draw an arrow"],
  ["Click an edge", "reverse or delete it"],
  ["Drag", "move"],
];

export class Editor {
  /** The selected `{ node }` or edge `{ ends }`, by name, so that it outlives a renumbering. */
  selected = {};
  view = DRAWING_VIEW;

  /** `emit` sends an event to Python, and `pending` returns those that it has not answered. */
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
      hover: (hit) => this.#previewEdge(hit),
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

  /** Takes the data of a rerun. */
  update(data) {
    const refit = data.framing !== this.data?.framing;
    this.data = data;
    this.drawing = JSON.parse(data.drawing);
    this.#refresh();
    if (refit) this.board.fit();
  }

  /** Shows Python's drawing with the pending gestures applied. */
  #refresh() {
    // Replacing the nodes would end a drag.
    this.stale = this.board.pressed;
    if (this.stale) return;
    this.drawingWithEdits = withPending(this.drawing, this.pending());
    this.board.setDrawing(this.drawingWithEdits);
    this.#select(this.selected);
  }

  /** Returns the id of the edge between two named nodes, preferring that direction, or else -1. */
  #edgeBetween([one, other]) {
    const { nodes, edges } = this.drawingWithEdits;
    const find = (first, second) =>
      edges.findIndex(({ from, to }) => nodes[from].label === first && nodes[to].label === second);
    const forward = find(one, other);
    return forward >= 0 ? forward : find(other, one);
  }

  /** Returns the node that an edge leaves in the current view, if it is an arrow there. */
  #tailOf({ compelled, arrow, from }) {
    if (this.view !== DRAWING_VIEW) return compelled;
    return arrow ? from : undefined;
  }

  /** Selects a node or an edge, or nothing if it is gone, and shows the graph with it. */
  #select(selected) {
    const { nodes, edges } = this.drawingWithEdits;
    const node = nodes.findIndex(({ label }) => label === selected.node);
    const edge = selected.ends ? this.#edgeBetween(selected.ends) : -1;
    if (node >= 0) this.selected = selected;
    else this.selected = edge >= 0 ? { ends: this.#endsOf(edge) } : {};
    const tails = edges.map((each, id) => [id, this.#tailOf(each)]);
    const layers = Object.entries(this.drawingWithEdits.marks);
    // A figure is about an edge as it is drawn, and the other view may show that edge differently.
    const isAsDrawn = ([id]) => edges[id].arrow === Number.isInteger(tails[id][1]);
    const marks = layers.map(([key, items]) => [
      key,
      new Map(key === "edge_label" ? items.filter(isAsDrawn) : items),
    ]);
    this.board.overlay = [];
    this.board.show({
      tails: new Map(tails.filter(([, tail]) => Number.isInteger(tail))),
      marks: {
        ...Object.fromEntries(marks),
        picked: flagged([node]),
        picked_edge: flagged([edge]),
      },
    });
    this.legend.show(this.drawingWithEdits.layers, [this.board], paletteOf(this.element));
    this.#showControls(edges[edge]);
  }

  #showControls(edge) {
    const command = (label, type, enabled = true) =>
      button(label, () => this.send({ type }), { disabled: !enabled && "" });
    const chooseView = (view) => {
      this.view = view;
      this.#select(this.selected);
    };
    const hasNodes = this.drawingWithEdits.nodes.length > 0;
    refill(
      this.toolbar,
      switcher("View", VIEWS, this.view, chooseView),
      el("span", { class: "ce-spacer" }),
      command("Undo", "undo", this.data.can_undo),
      command("Redo", "redo", this.data.can_redo),
      command("Tidy", "tidy", hasNodes),
      command("Clear", "clear", hasNodes),
    );
    const hint =
      this.selected.node !== undefined && el("span", {}, "Click another node to draw an arrow");
    const buttons = this.#actions(edge).map(({ label, key, act }) =>
      button(`${label} (${key})`, act),
    );
    refill(this.actions, hint, ...buttons);
    const invitation = hasNodes ? "" : "Double-click anywhere to add the first node.";
    this.message.textContent = this.data.problem || invitation;
    this.message.classList.toggle("ce-problem", Boolean(this.data.problem));
  }

  /** Returns what can be done with the selection: each button's `label`, `key` and `act`. */
  #actions(edge) {
    const { node, ends } = this.selected;
    const sending = (type) => () => this.send({ type, ...this.selected });
    if (node !== undefined) {
      return [
        { label: "Rename", key: "F2", act: () => this.#rename(node) },
        { label: "Delete", key: "Delete", act: sending("delete_node") },
      ];
    }
    if (!ends) return [];
    const reverse = { label: edge.arrow ? "Reverse" : "Direct", key: "R", act: sending("reverse") };
    const undirect = { label: "Make undirected", key: "U", act: sending("undirect") };
    const remove = { label: "Delete", key: "Delete", act: sending("delete_edge") };
    return edge.arrow ? [reverse, undirect, remove] : [reverse, remove];
  }

  #endsOf(id) {
    const { nodes, edges } = this.drawingWithEdits;
    return [nodes[edges[id].from].label, nodes[edges[id].to].label];
  }

  #onClick({ node, edge }, isRepeat) {
    // Drawing a → b and then b → c takes two quick clicks on b, which are no double-click.
    this.continuesPath = isRepeat && this.justAddedEdge;
    this.justAddedEdge = false;
    if (isRepeat && !this.continuesPath) return;
    const [source, name] = [this.selected.node, this.drawingWithEdits.nodes[node]?.label];
    if (name === undefined) this.#select(edge === undefined ? {} : { ends: this.#endsOf(edge) });
    else if (source === undefined) this.#select({ node: name });
    else {
      this.#select({});
      this.justAddedEdge = source !== name;
      if (source !== name) this.send({ type: "add_edge", ends: [source, name] });
    }
  }

  #onDoubleClick({ node, point: [x, y] }) {
    if (this.continuesPath) return;
    const { nodes } = this.drawingWithEdits;
    const name = nodes[node]?.label ?? unusedName(nodes, this.data.reserved);
    if (node === undefined)
      this.send({ type: "add_node", node: name, x: Math.round(x), y: Math.round(y) });
    this.#select({});
    this.#rename(name);
  }

  /** Draws a dashed line from the selected node to the pointer. */
  #previewEdge({ point: [x, y], node }) {
    const { boxes } = this.board.picture;
    const source = boxes.find(({ label }) => label === this.selected.node);
    if (!source) return;
    const target = boxes[node] ?? { x, y, w: 0, h: 0 };
    this.board.overlay = target === source ? [] : [line(route(source, target), EDGE_PREVIEW)];
    this.board.network.redraw();
  }

  /** Opens a text field over a node, and sends the new name when the field is left. */
  #rename(node) {
    const { x, y } = this.board.network.canvasToDOM(
      this.drawingWithEdits.nodes.find(({ label }) => label === node),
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

  /** Returns the function that a key press stands for, if any. */
  #actionForKey(event) {
    const key = event.key === "Backspace" ? "delete" : event.key.toLowerCase();
    if (event.ctrlKey || event.metaKey) {
      const type = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[key];
      return type && (() => this.send({ type }));
    }
    if (key === "escape") return () => this.#select({});
    const [edge] = this.board.moment.marks.picked_edge.keys();
    const actions = this.#actions(this.drawingWithEdits.edges[edge]);
    return actions.find((action) => action.key.toLowerCase() === key)?.act;
  }

  #onKey(event) {
    const act = this.#actionForKey(event);
    if (!act) return;
    event.preventDefault();
    event.stopPropagation();
    act();
  }
}
