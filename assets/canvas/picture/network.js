// The vis-network that holds and draws a graph's nodes and edges.
//
// A change through its DataSets walks the whole graph, which is too slow for a step. So nodes and
// edges are restyled through `network.body`. That is private, which is why pyvis is pinned to one
// version, and why only this file uses it.

import { distanceToTip } from "./geometry.js";
import { prepareForNames, renderNode } from "./node_renderer.js";
import { paint, thickening } from "./paint.js";
import { PRINT_PALETTE } from "./palette.js";
import { Recorder } from "./recorder.js";
import { edgeStyle, isHighlight, nodeStyle, styleKey } from "./styles.js";

// Further out, a plain arrowhead is too small to make out, and drawing it only takes time.
const SMALLEST_SCALE_FOR_HEADS = 0.11;
const NO_ARROW = { enabled: false };
const NOTHING = { nodes: [], edges: [], under: [], over: [] };

export class GraphNetwork {
  #picture;
  #shown = NOTHING;
  #colours;
  #scale = 1;
  #highlighted = [];
  /** The style key that each node and edge has now, and the colours and zoom that they are for. */
  #applied;

  constructor(surface, options) {
    this.data = { nodes: new vis.DataSet(), edges: new vis.DataSet() };
    const ctxRenderer = ({ ctx, id }) =>
      renderNode(ctx, this.#picture.boxes[id], this.#body.nodes[id].options, this.#scale);
    const settings = { ...options, nodes: { ...options.nodes, ctxRenderer } };
    const network = (this.network = new vis.Network(surface, this.data, settings));
    network.on("beforeDrawing", (context) => {
      this.#restyle(this.#colours, network.getScale());
      paint(context, this.#shown.under, this.#colours, this.#scale);
      prepareForNames(context);
    });
    // Badges go between the nodes and the arrowheads, where vis-network has no event.
    const drawArrows = network.renderer["_drawArrows"].bind(network.renderer);
    network.renderer["_drawArrows"] = (context) => {
      paint(context, this.#shown.over, this.#colours, this.#scale);
      if (this.#scale >= SMALLEST_SCALE_FOR_HEADS) drawArrows(context);
      else for (const id of this.#highlighted) this.#body.edges[id].drawArrows(context);
    };
  }

  get #body() {
    return this.network.body;
  }

  /** Replaces the nodes and edges with those of `picture`, as pyvis made them. */
  load(picture) {
    this.#picture = picture;
    this.#shown = NOTHING;
    this.data.edges.clear();
    this.data.nodes.clear();
    this.data.nodes.add(picture.nodes);
    this.data.edges.add(picture.edges);
    picture.boxes.forEach((box, id) => {
      const node = this.#body.nodes[id];
      // Left alone, vis-network would take the node for a rectangle of a standard size.
      node.distanceToBorder = (_, angle) => distanceToTip(box, angle);
      node.options.size = Math.max(box.w, box.h) / 2;
      Object.assign(node.shape, { customSizeWidth: box.w, customSizeHeight: box.h });
      node.shape.refreshNeeded = true;
      node.updateBoundingBox();
    });
    this.restyleAll();
  }

  /** Draws what a scene has composed. */
  show(shown, colours) {
    [this.#shown, this.#colours] = [shown, colours];
    this.network.redraw();
  }

  /** Makes the next drawing style every node and edge anew, as is needed when a node has moved. */
  restyleAll() {
    this.#applied = undefined;
  }

  /** Returns the whole picture as plain shapes, in the order in which it is drawn on screen. */
  record() {
    this.#restyle(PRINT_PALETTE, 1);
    const { nodes, edges, nodeIndices, edgeIndices } = this.#body;
    const recorder = new Recorder();
    recorder.shapes.push(...this.#shown.under);
    for (const id of edgeIndices) edges[id].draw(recorder);
    const drawnNodes = nodeIndices.map((id) => nodes[id].draw(recorder));
    recorder.shapes.push(...this.#shown.over);
    for (const id of edgeIndices) edges[id].drawArrows(recorder);
    for (const { drawExternalLabel } of drawnNodes) drawExternalLabel();
    return recorder.shapes;
  }

  /** Brings the options of the nodes and edges up to date, and lists those that are to be drawn. */
  #restyle(colours, scale) {
    this.#scale = scale;
    const setting = `${colours?.paper}${colours?.ink}${thickening(scale)}`;
    if (this.#applied?.setting !== setting) this.#applied = { setting, nodes: [], edges: [] };
    const hasChanged = (kind, state) => {
      const [before, now] = [this.#applied[kind][state.id], styleKey(state)];
      this.#applied[kind][state.id] = now;
      return before !== now;
    };
    const { nodes, edges } = this.#shown;
    for (const state of nodes) if (hasChanged("nodes", state)) this.#styleNode(state, colours);
    const [faded, plain, lit] = [[], [], []];
    for (const state of edges) {
      if (hasChanged("edges", state)) this.#styleEdge(state, colours);
      if (state.isFaded) faded.push(state.id);
      else (state.marks.some(isHighlight) ? lit : plain).push(state.id);
    }
    this.#highlighted = lit;
    this.#body.nodeIndices = nodes.map(({ id }) => id);
    this.#body.edgeIndices = [...faded, ...plain, ...lit];
  }

  #styleNode(state, colours) {
    const style = nodeStyle(this.#picture.nodes[state.id], state);
    const { background, border } = style.color;
    Object.assign(this.#body.nodes[state.id].options, style, {
      color: { background: colours[background], border: colours[border] },
      font: { color: colours[style.font.color] },
    });
  }

  #styleEdge(state, colours) {
    const edge = this.#body.edges[state.id];
    const style = edgeStyle(this.#picture.edges[state.id], state, this.#picture.weight);
    Object.assign(edge.options, style, {
      color: { ...style.color, color: colours[style.color.color], inherit: false },
      width: style.width * thickening(this.#scale),
      arrows: { ...style.arrows, middle: NO_ARROW },
    });
    // vis-network ends a line at its arrowhead, but finds that point only when it draws the head.
    edge.drawArrows(new Recorder());
  }
}
