// The one look of each meaning. Each differs in shape or dash, not only in colour.
//
// A look may add shapes `under` or `over` the graph, and may `restyle` its node or edge. Shapes
// are plain data (line, polygon, box, text), drawn alike on the canvas, in SVG and in TikZ.

import { distanceToLine, pointAlong } from "./geometry.js";

export const line = (points, stroke, width, dash) => ({
  kind: "line",
  points,
  stroke,
  width,
  dash,
});
export const text = (x, y, content, size, fill) => ({ kind: "text", x, y, content, size, fill });

export function around({ x, y, w, h }, gap, style) {
  return { kind: "box", x, y, w: w + 2 * gap, h: h + 2 * gap, radius: h / 2 + gap, ...style };
}

const disc = ([x, y], radius, style) => around({ x, y, w: 0, h: 0 }, radius, style);
const shift = ([x, y], offsets) => offsets.map(([dx, dy]) => [x + dx, y + dy]);
const corner = (box, side) => [box.x + side * (box.w / 2 - 1), box.y - box.h / 2 - 1];
// Off centre, because edges so often cross at their middles.
const badgeSpot = (points) => pointAlong(points, 0.44);

function cross(at, colour, paper) {
  const strokes = [1, -1].map((side) =>
    shift(
      at,
      [-5, 5].map((d) => [d, side * d]),
    ),
  );
  return [disc(at, 10, { fill: paper }), ...strokes.map((points) => line(points, colour, 3.2))];
}

function tick(at, colour, paper) {
  const points = shift(at, [
    [-6, 0],
    [-2, 5],
    [6, -5],
  ]);
  return [disc(at, 10, { fill: paper }), line(points, colour, 3.2)];
}

function tag(at, content, colour, paper) {
  const [x, y] = at;
  const size = { x, y, w: 8 * (content.length - 1), h: 0 };
  return [
    around(size, 11, { fill: colour, stroke: paper, width: 1.5 }),
    text(x, y, content, 14, paper),
  ];
}

function star(at, colours) {
  const spikes = Array.from({ length: 10 }, (_, i) => {
    const [radius, angle] = [i % 2 ? 6 : 14, (i * Math.PI) / 5];
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });
  const style = { fill: colours.orange, stroke: colours.ink, width: 1.2 };
  return [{ kind: "polygon", points: shift(at, spikes), ...style }];
}

const band = (colour, width, dash) => (points, c) => [
  { ...line(points, c[colour], width, dash), opacity: 0.55 },
];

// In drawing order; later restyles win.
export const EDGE_LOOKS = {
  components: { under: (points, c, value) => [line(points, c.tints[value % c.tints.length], 30)] },
  matching: { under: (points, c) => [line(points, c.purple, 24), line(points, c.paper, 18)] },
  advice_covered: { under: band("orange", 13, [13, 6]) },
  truth_covered: { under: band("purple", 19, [3, 7]) },
  stated: { restyle: (c) => ({ colour: c.now, width: 4 }) },
  implied: { restyle: (c) => ({ colour: c.witness, width: 3.5, dash: [9, 4] }) },
  confirmed: { over: (points, c) => tick(badgeSpot(points), c.witness, c.paper) },
  refuted: { over: (points, c) => cross(badgeSpot(points), c.red, c.paper) },
  asked: { over: (points, c) => tag(badgeSpot(points), "?", c.now, c.paper) },
  premise: { restyle: (c) => ({ colour: c.witness, width: 4.5, dash: [9, 4] }) },
  current: { restyle: (c) => ({ colour: c.now, width: 6, dash: undefined }) },
  fault: {
    restyle: (c) => ({ colour: c.red, width: 4.5 }),
    over: (points, c) => tag(badgeSpot(points), "!", c.red, c.paper),
  },
  picked_edge: { under: band("now", 16) },
};

export const NODE_LOOKS = {
  relevant: { restyle: (c) => ({ fill: c.yellow, stroke: c.ink, width: 2.5, dash: [2.5, 3.5] }) },
  separator: { over: (box, c) => [around(box, 7, { stroke: c.purple, width: 3.5, radius: 2 })] },
  intervened: { restyle: (c) => ({ fill: c.ink, stroke: c.ink, text: c.paper }) },
  excluded: {
    restyle: (c) => ({ text: c.open, dash: [6, 4] }),
    over: (box, c) => cross([box.x + box.w / 2, box.y + box.h / 2], c.red, c.paper),
  },
  witness: { over: (box, c) => [around(box, 5, { stroke: c.witness, width: 3.5, dash: [9, 4] })] },
  picked: { over: (box, c) => [around(box, 5, { stroke: c.now, width: 5 })] },
  suggested: {
    over: (box, c) => [6, 11].map((gap) => around(box, gap, { stroke: c.now, width: 2 })),
  },
  hops: {
    under: (box, c) => [around(box, 13, { fill: c.sky })],
    over: (box, c, hops) => tag(corner(box, -1), String(hops), c.open, c.paper),
  },
  cover: { over: (box, c) => star(corner(box, 1), c) },
};

/** Two nodes that a rule needs to be non-adjacent. The label keeps clear of the `routes`. */
export function gapShapes(points, routes, c) {
  const room = (spot) => Math.min(36, ...routes.map((route) => distanceToLine(spot, route)));
  const spots = [0.5, 0.4, 0.6, 0.3, 0.7].map((share) => pointAlong(points, share));
  const [x, y] = spots.reduce((best, spot) => (room(spot) > room(best) ? spot : best));
  const label = around({ x, y, w: 42, h: 0 }, 10, { fill: c.paper });
  return [line(points, c.witness, 1.6, [2, 5]), label, text(x, y, "no edge", 14, c.witness)];
}
