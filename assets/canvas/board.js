// One graph on a vis-network canvas.
//
// vis-network owns the camera and the dragging of nodes. The picture is painted in its
// afterDrawing hook, because an edge here can wear several marks at once, and because the exports
// then come from the very same shapes.

import { el, iconButton } from "./dom.js";
import { boundsOf, boxOf, distanceToBox, distanceToLine, routesOf } from "./geometry.js";
import { paint } from "./paint.js";
import { paletteOf } from "./palette.js";
import { shapesOf } from "./scene.js";

const LARGEST_FIT = 1.45;
const ZOOM_BUTTONS_WIDTH = 30;
const READABLE_SCALE = 0.45;
// A press that moves further than this many pixels is a drag.
const CLICK_SLACK = 6;

export class Board {
  picture = { edges: [], boxes: [], routes: [] };
  moment = { tails: new Map(), marks: {} };
  shapes = [];
  /** Extra shapes on top, such as an edge being drawn. */
  overlay = [];
  pressed = false;
  /** Whether the camera still shows the whole graph, and so should follow a resize. */
  fitted = true;

  /** `on` may have click, doubleClick, hover, moved and released. */
  constructor(on) {
    this.on = on;
    this.surface = el("div", { class: "ce-surface", role: "img" });
    const zoom = el(
      "div",
      { class: "ce-zoom" },
      iconButton("Zoom in", "M11 5h2v6h6v2h-6v6h-2v-6H5v-2h6z", () => this.zoom(1.3)),
      iconButton("Zoom out", "M5 11h14v2H5z", () => this.zoom(1 / 1.3)),
      iconButton(
        "Fit the graph",
        "M4 4h6v2H6v4H4zM14 4h6v6h-2V6h-4zM4 14h2v4h4v2H4zM18 14h2v6h-6v-2h4z",
        () => this.fit(),
      ),
    );
    this.element = el("div", { class: "ce-board" }, this.surface, zoom);
    this.nodes = new vis.DataSet();
    this.#watchPointer();
    this.resizes = new ResizeObserver(() => this.#resize());
    this.resizes.observe(this.surface);
  }

  /** Takes the node, edge and option data that pyvis made. The camera stays where it is. */
  setDrawing({ nodes, edges, options }) {
    const boxes = nodes.map(boxOf);
    this.picture = { edges, boxes, routes: routesOf(edges, boxes) };
    this.network ??= this.#createNetwork(options);
    this.nodes.clear();
    // vis-network needs the nodes only to drag them.
    if (options.interaction.dragNodes) this.nodes.add(nodes);
    this.surface.setAttribute(
      "aria-label",
      `A graph of ${nodes.length} nodes and ${edges.length} edges`,
    );
  }

  show(moment = this.moment) {
    this.moment = moment;
    if (!this.element.isConnected) return;
    this.shapes = shapesOf(this.picture, moment, paletteOf(this.element));
    this.network.redraw();
  }

  fit() {
    this.fitted = true;
    this.#lookAt(
      boundsOf(this.picture.boxes, this.picture.routes, 30),
      this.largestFit ?? LARGEST_FIT,
    );
  }

  get isCrowded() {
    return this.#scaleFor(boundsOf(this.picture.boxes, [], 30)) < READABLE_SCALE;
  }

  /** Brings nodes into view at a readable size, unless they already are. */
  reveal(ids) {
    const bounds = boundsOf(
      ids.map((id) => this.picture.boxes[id]),
      [],
      40,
    );
    const near = this.network.canvasToDOM(bounds);
    const far = this.network.canvasToDOM({ x: bounds.x + bounds.w, y: bounds.y + bounds.h });
    const inView =
      Math.min(
        near.x,
        near.y,
        this.surface.clientWidth - far.x,
        this.surface.clientHeight - far.y,
      ) >= 0;
    if (!ids.length || (inView && this.network.getScale() >= READABLE_SCALE)) return;
    this.fitted = false;
    this.#lookAt(bounds, Math.max(0.7, this.network.getScale()));
  }

  zoom(factor) {
    this.fitted = false;
    this.network.moveTo({ scale: this.network.getScale() * factor });
  }

  destroy() {
    this.resizes.disconnect();
    this.network?.destroy();
  }

  #scaleFor({ w, h }) {
    const width = this.surface.clientWidth - ZOOM_BUTTONS_WIDTH;
    return Math.min(width / w, this.surface.clientHeight / h);
  }

  #lookAt(bounds, largest) {
    if (!this.surface.clientWidth) return;
    const scale = Math.min(largest, this.#scaleFor(bounds));
    const x = bounds.x + (bounds.w + ZOOM_BUTTONS_WIDTH / scale) / 2;
    this.network.moveTo({ position: { x, y: bounds.y + bounds.h / 2 }, scale });
  }

  #resize() {
    const { clientWidth: width, clientHeight: height } = this.surface;
    if (!width || !height || !this.network) return;
    const camera = { position: this.network.getViewPosition(), scale: this.network.getScale() };
    this.network.setSize(`${width}px`, `${height}px`);
    if (this.fitted) this.fit();
    else this.network.moveTo(camera);
    this.show();
  }

  #createNetwork(options) {
    const ctxRenderer = ({ id }) => {
      const box = this.picture.boxes[id];
      return { drawNode() {}, nodeDimensions: { width: box?.w ?? 0, height: box?.h ?? 0 } };
    };
    const network = new vis.Network(
      this.surface,
      { nodes: this.nodes },
      { ...options, nodes: { ctxRenderer } },
    );
    // The page's own controls take the keyboard; the canvas would only add a nameless tab stop.
    this.surface.firstChild.removeAttribute("tabindex");
    network.on("afterDrawing", (context) => {
      paint(context, this.shapes, network.getScale());
      paint(context, this.overlay, network.getScale());
    });
    network.on("zoom", () => (this.fitted = false));
    network.on("dragging", ({ nodes: [id] }) => {
      this.fitted = false;
      if (id !== undefined) this.#follow(id);
    });
    network.on("dragEnd", ({ nodes: [id] }) => {
      if (id !== undefined) this.on.moved?.(this.#follow(id));
    });
    return network;
  }

  #follow(id) {
    const { edges, boxes } = this.picture;
    Object.assign(boxes[id], this.network.getPosition(id));
    this.picture.routes = routesOf(edges, boxes);
    this.show();
    return boxes[id];
  }

  /** What lies under the pointer: `node` or `edge` (an id), and the `point` on the canvas. */
  #hit(event) {
    const { left, top } = this.surface.getBoundingClientRect();
    const { x, y } = this.network.DOMtoCanvas({ x: event.clientX - left, y: event.clientY - top });
    const point = [x, y];
    const node = this.picture.boxes.findLastIndex((box) => distanceToBox(point, box) <= 2);
    if (node >= 0) return { point, node };
    let [edge, nearest] = [undefined, 9 / this.network.getScale()];
    this.picture.routes.forEach((points, id) => {
      const distance = distanceToLine(point, points);
      if (distance < nearest) [edge, nearest] = [id, distance];
    });
    return { point, edge };
  }

  // The browser's own click events: vis-network's drop the second of two quick taps.
  #watchPointer() {
    let start = [0, 0];
    const listen = (name, handler) => this.surface.addEventListener(name, handler, true);
    const release = () => {
      this.pressed = false;
      // After vis-network has seen the release too.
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
      if (travelled <= CLICK_SLACK) this.on.click?.(this.#hit(event), event);
    });
    listen("dblclick", (event) => this.on.doubleClick?.(this.#hit(event)));
    listen("pointermove", (event) => {
      if (this.pressed || !this.network) return;
      const hit = this.#hit(event);
      const box = this.picture.boxes[hit.node];
      this.surface.style.cursor = box || hit.edge !== undefined ? "pointer" : "";
      this.surface.title = box?.label ?? "";
      this.on.hover?.(hit);
    });
  }
}
