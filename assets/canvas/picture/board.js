// One graph on a canvas, with its camera and the pointer.
//
// vis-network holds and draws the nodes and edges. A scene says how they are styled at each moment,
// and adds the shapes that vis-network lacks: regions, bands and badges, or else the matrix.

import { el, iconButton } from "../page/dom.js";
import { Camera } from "./camera.js";
import { boxOf, routesOf } from "./geometry.js";
import { MatrixScene } from "./matrix.js";
import { GraphNetwork } from "./network.js";
import { paint } from "./paint.js";
import { paletteOf } from "./palette.js";
import { GraphScene } from "./scene.js";

export const ZOOM_STEP = 1.3;
// A press that moves further than this many pixels is a drag.
const CLICK_TOLERANCE = 6;
// A click up to this many pixels from an edge is on it.
const EDGE_TOLERANCE = 9;
const FIT_ICON = "M4 4h6v2H6v4H4zM14 4h6v6h-2V6h-4zM4 14h2v4h4v2H4zM18 14h2v6h-6v-2h4z";

export class Board {
  picture = { edges: [], boxes: [], routes: [] };
  moment = { tails: new Map(), marks: {} };
  /** The styles and shapes of the moment, as the scene made them. */
  shown = { nodes: [], edges: [], under: [], over: [], layers: new Map() };
  /** Extra shapes on top, such as an edge being drawn. */
  overlay = [];
  pressed = false;

  /** `on` may have the handlers click, doubleClick, hover, moved, released and resized. */
  constructor(on) {
    this.on = on;
    this.surface = el("div", { class: "ce-surface", role: "img" });
    this.zoomButtons = el(
      "div",
      { class: "ce-zoom", hidden: "" },
      iconButton("Zoom in", "M11 5h2v6h6v2h-6v6h-2v-6H5v-2h6z", () => this.camera.zoom(ZOOM_STEP)),
      iconButton("Zoom out", "M5 11h14v2H5z", () => this.camera.zoom(1 / ZOOM_STEP)),
      iconButton("Fit the graph", FIT_ICON, () => this.fit()),
    );
    this.element = el("div", { class: "ce-board" }, this.surface, this.zoomButtons);
    this.#watchPointer();
    this.resizes = new ResizeObserver(() => {
      if (!this.camera?.resize()) return;
      this.show();
      this.on.resized?.();
    });
    this.resizes.observe(this.surface);
  }

  /** Takes the node, edge and option data that pyvis made. The camera stays where it is. */
  setDrawing({ nodes, edges, options, weight }) {
    this.picture = { nodes, edges, boxes: nodes.map(boxOf), weight };
    this.#reroute();
    if (!this.network) this.#createNetwork(options);
    this.graph.load(this.picture);
    this.surface.ariaLabel = `A graph of ${nodes.length} nodes and ${edges.length} edges`;
  }

  /** Shows the nodes of `block` as a matrix or, without one, the graph. */
  setMatrix(block) {
    if (block === this.scene.block) return;
    this.scene = block ? new MatrixScene(this.picture, block) : new GraphScene(this.picture);
    this.fit();
  }

  /** Shows a moment, or the current one again. `GraphScene.compose` describes a moment. */
  show(moment = this.moment) {
    this.moment = moment;
    if (!this.element.isConnected) return;
    this.colours = paletteOf(this.element);
    this.shown = this.scene.compose(moment);
    this.graph.show(this.shown, this.colours);
  }

  /** Returns all that is on show as plain shapes, from the bottom to the top. */
  exportShapes() {
    return this.graph.record();
  }

  fit() {
    this.camera.fit();
  }

  /** Moves the camera, if need be, so that these nodes are in view. */
  reveal(nodes, smoothly) {
    if (nodes.length) this.camera.reveal(this.scene.boundsAround(nodes), smoothly);
  }

  destroy() {
    this.resizes.disconnect();
    this.camera?.stop();
    this.network?.destroy();
  }

  #reroute() {
    this.picture.routes = routesOf(this.picture.edges, this.picture.boxes);
    this.scene = new GraphScene(this.picture);
  }

  #createNetwork(options) {
    this.graph = new GraphNetwork(this.surface, options);
    const network = (this.network = this.graph.network);
    // The page's own controls take the keyboard; the canvas would only add a nameless tab stop.
    this.surface.firstChild.removeAttribute("tabindex");
    // A graph that is all in view, and readable, needs no zoom buttons.
    const offerZoom = () =>
      (this.zoomButtons.hidden = this.camera.fitted && !this.camera.isCrowded);
    this.camera = new Camera(network, this.surface, () => this.scene.bounds, offerZoom);
    network.on("afterDrawing", (context) =>
      paint(context, this.overlay, this.colours, network.getScale()),
    );
    network.on("dragging", ({ nodes: [id] }) => {
      if (id !== undefined) this.#followDrag(id);
    });
    network.on("dragEnd", ({ nodes: [id] }) => {
      if (id !== undefined) this.on.moved?.(this.#followDrag(id));
    });
  }

  /** Moves a node's box to where it has been dragged, and returns the box. */
  #followDrag(id) {
    const box = Object.assign(this.picture.boxes[id], this.network.getPosition(id));
    this.#reroute();
    this.graph.restyleAll();
    this.show();
    return box;
  }

  /** Returns the id of the `node` or `edge` under the pointer, and the `point` on the canvas. */
  #hit(event) {
    const { left, top } = this.surface.getBoundingClientRect();
    const { x, y } = this.network.DOMtoCanvas({ x: event.clientX - left, y: event.clientY - top });
    const tolerance = EDGE_TOLERANCE / this.network.getScale();
    return { point: [x, y], ...this.scene.hit([x, y], tolerance, this.moment) };
  }

  /** Returns the tooltip for a node or an edge. */
  #tooltipOf({ node, edge }) {
    const { boxes, edges } = this.picture;
    if (edge === undefined) return boxes[node]?.label ?? "";
    const { from, to } = edges[edge];
    const tail = this.moment.tails.get(edge);
    const [one, other] = (tail === to ? [to, from] : [from, to]).map((end) => boxes[end].label);
    const label = this.moment.marks.edge_label?.get(edge);
    return `${one} ${tail === undefined ? "–" : "→"} ${other}${label ? `: ${label}` : ""}`;
  }

  /** Listens to the browser's own events, since vis-network drops the second of two quick taps. */
  #watchPointer() {
    let start = [0, 0];
    const listen = (name, handler) => this.surface.addEventListener(name, handler, true);
    const release = () => {
      this.pressed = false;
      // The handler waits until vis-network has seen the release too.
      setTimeout(() => this.on.released?.());
    };
    listen("pointerdown", (event) => {
      start = [event.clientX, event.clientY];
      this.pressed = true;
      for (const name of ["pointerup", "pointercancel"])
        addEventListener(name, release, { once: true });
    });
    listen("click", (event) => {
      const travelled = Math.hypot(event.clientX - start[0], event.clientY - start[1]);
      this.on.released?.();
      if (travelled <= CLICK_TOLERANCE) this.on.click?.(this.#hit(event), event);
    });
    listen("dblclick", (event) => this.on.doubleClick?.(this.#hit(event)));
    listen("pointermove", (event) => {
      if (this.pressed || !this.network) return;
      const hit = this.#hit(event);
      this.surface.title = this.#tooltipOf(hit);
      this.surface.style.cursor = this.surface.title ? "pointer" : "";
      this.on.hover?.(hit);
    });
  }
}
