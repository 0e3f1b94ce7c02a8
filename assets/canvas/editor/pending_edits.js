// Applies to the editor's graph the gestures that Python has not answered yet.

import LOOKS from "../picture/looks.json" with { type: "json" };

/**
 * Returns the drawing as it will be after the `pending` events. Only what a following gesture may
 * point at is anticipated, and Python's answer replaces it.
 */
export function withPending(drawing, pending) {
  const nodes = drawing.nodes.map((node) => ({ ...node }));
  const edges = [...drawing.edges];
  const idOf = (name) => nodes.findIndex(({ label }) => label === name);
  for (const event of pending) {
    const node = nodes[idOf(event.node)];
    if (event.type === "add_node" && !node) {
      const { node: label, x, y } = event;
      nodes.push({ ...LOOKS.plain.node, id: nodes.length, shape: "custom", label, x, y });
    } else if (event.type === "move" && node) {
      Object.assign(node, { x: event.x, y: event.y });
    } else if (event.type === "rename" && node && idOf(event.name) < 0) {
      Object.assign(node, { label: event.name, lines: undefined });
    } else if (event.type === "add_edge") {
      const [from, to] = event.ends.map(idOf);
      const joined = edges.some(
        (edge) => [from, to].includes(edge.from) && [from, to].includes(edge.to),
      );
      const added = { ...LOOKS.plain.open, id: edges.length, from, to, arrow: true };
      if (from >= 0 && to >= 0 && !joined) edges.push(added);
    }
  }
  return { ...drawing, nodes, edges };
}

/** Returns the first of A … Z, A1 … Z1, A2 … that is neither a node's name nor `reserved`. */
export function unusedName(nodes, reserved) {
  const taken = new Set([...nodes.map(({ label }) => label), ...reserved]);
  for (let count = 0; ; count++) {
    const letter = String.fromCodePoint(65 + (count % 26));
    const round = Math.floor(count / 26);
    const name = round ? `${letter}${round}` : letter;
    if (!taken.has(name)) return name;
  }
}
