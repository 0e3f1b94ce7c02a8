// The plot of cost against ψ. Python gives every point as a share of the width and the height.

import { el, svgEl } from "../page/dom.js";

// Around the axes, in multiples of the font size.
const MARGIN = { left: 2.3, right: 1.3, top: 2, bottom: 2.9 };
// With more points than this, their markers would hide the lines.
const MOST_MARKERS = 40;
const MARKERS = {
  circle: "M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0",
  square: "M-.9-.9H.9V.9H-.9z",
  diamond: "M0-1.3L1.3 0L0 1.3L-1.3 0z",
  // Stands at the top edge for a cost that is beyond the axis.
  above: "M0-1.4L1.3 1H-1.3z",
};

const path = (d, kind, attributes) => svgEl("path", { d, class: kind, ...attributes });
const text = (x, y, anchor, content, attributes) =>
  svgEl("text", { x, y, "text-anchor": anchor, ...attributes }, content);
const marker = (shape, [x, y], size, fill, kind) =>
  path(MARKERS[shape], kind, { fill, transform: `translate(${x} ${y}) scale(${size})` });
const line = (points, { colour, dash }, colours) =>
  path(`M${points.join("L")}`, "ce-plot-line", {
    stroke: colours[colour],
    "stroke-dasharray": dash || undefined,
  });

/** Returns the part of a rising line that is no higher than the top of the plot. */
function upToTheTop(points) {
  const beyond = points.findIndex(([, up]) => up > 1);
  if (beyond < 1) return points;
  const [[x0, y0], [x1, y1]] = points.slice(beyond - 1);
  return [...points.slice(0, beyond), [x0 + ((x1 - x0) * (1 - y0)) / (y1 - y0), 1]];
}

export class CostPlot {
  #still = svgEl("g");
  #cursor = svgEl("g");
  #key = el("ul", { class: "ce-plot-key", "aria-label": "Interventions for this truth" });
  #position = 0;

  constructor() {
    const picture = { role: "img", "aria-label": "A plot of interventions against ψ" };
    const svg = svgEl("svg", picture, this.#still, this.#cursor);
    this.area = el("div", { class: "ce-plot-area" }, svg);
    this.element = el("div", { class: "ce-plot" }, this.area, this.#key);
    new ResizeObserver(() => this.#draw()).observe(this.area);
  }

  /** Takes Python's plot and the theme's colours. */
  load(plot, colours, position) {
    Object.assign(this, { plot, colours });
    this.#position = position;
    this.costs = plot.series.map(() => el("strong"));
    const entries = plot.series.map((series, at) => {
      const sample = svgEl(
        "svg",
        { viewBox: "-18 -8 36 16", "aria-hidden": "true" },
        line(["-18,0", "18,0"], series, colours),
        marker(series.marker, [0, 0], 5, colours[series.colour]),
      );
      return el("li", { title: series.help }, sample, `${series.label}: `, this.costs[at]);
    });
    this.#key.replaceChildren(...entries);
    this.#draw();
  }

  /** Marks the costs at a position. */
  show(position) {
    this.#position = position;
    const { plot, colours, frame } = this;
    plot.series.forEach(({ costs }, at) => (this.costs[at].textContent = costs[position]));
    if (!frame) return;
    const across = plot.across[position];
    const markers = plot.series.map(({ heights, marker: shape, colour }, at) => {
      const up = heights[position];
      // Each is smaller than the one behind it, so that equal costs all show.
      const size = frame.em * (0.34 + 0.16 * at);
      const point = this.#point(across, Math.min(up, 1));
      return marker(up > 1 ? "above" : shape, point, size, colours[colour], "ce-plot-chosen");
    });
    const rule = path(`M${this.#point(across, 0)}L${this.#point(across, 1)}`, "ce-plot-rule");
    this.#cursor.replaceChildren(rule, ...markers.toReversed());
  }

  /** Returns how far each position is from a place along the ψ axis, in pixels. */
  distancesFrom({ x }) {
    return this.plot.across.map((across) => Math.abs(this.#point(across, 0)[0] - x));
  }

  #point(across, up) {
    const { left, right, top, bottom } = this.frame;
    return [left + across * (right - left), bottom - up * (bottom - top)];
  }

  #draw() {
    const { clientWidth: width, clientHeight: height } = this.area;
    if (!this.plot || !width || !height) return;
    const em = Number.parseFloat(getComputedStyle(this.area).fontSize);
    this.frame = {
      em,
      left: MARGIN.left * em,
      right: width - MARGIN.right * em,
      top: MARGIN.top * em,
      bottom: height - MARGIN.bottom * em,
    };
    const series = this.plot.series.toReversed().flatMap((each) => this.#series(each));
    this.#still.replaceChildren(...this.#axes(), ...series);
    this.show(this.#position);
  }

  #axes() {
    const { psiTicks, costTicks, psiTitle, costTitle, gap } = this.plot;
    const { em, left, right, top, bottom } = this.frame;
    const [middle] = this.#point(gap, 0);
    const [before, after] = [middle - em / 4, middle + em / 4];
    const broken = (y) => `M${left} ${y}H${before}M${after} ${y}H${right}`;
    const slash = (x) => `M${x - em / 6} ${bottom + em / 3}L${x + em / 6} ${bottom - em / 3}`;
    return [
      ...costTicks.flatMap(([up, label]) => {
        const [, y] = this.#point(0, up);
        const grid = path(broken(y), "ce-plot-grid");
        return [grid, text(left - 0.8 * em, y + 0.35 * em, "end", label)];
      }),
      ...psiTicks.flatMap(([across, label]) => {
        const [x] = this.#point(across, 0);
        const tick = path(`M${x} ${bottom}v${em / 4}`, "ce-plot-axis");
        return [tick, text(x, bottom + 1.25 * em, "middle", label)];
      }),
      path(broken(bottom) + slash(before) + slash(after), "ce-plot-axis"),
      text((left + right) / 2, bottom + 2.5 * em, "middle", psiTitle),
      text(2, top - em, "start", costTitle),
    ];
  }

  #series(series) {
    const { plot, colours, frame } = this;
    const points = upToTheTop(series.line).map((point) => this.#point(...point));
    const shapes = [line(points, series, colours)];
    plot.across.forEach((across, position) => {
      const up = series.heights[position];
      // No line leads to the points left of the gap, so they always need their markers.
      if (up > 1 || (plot.across.length > MOST_MARKERS && across > plot.gap)) return;
      const point = this.#point(across, up);
      shapes.push(marker(series.marker, point, frame.em * 0.2, colours[series.colour]));
    });
    if (series.overflow) {
      const [x, y] = points.at(-1);
      shapes.push(text(x + 0.7 * frame.em, y - 0.8 * frame.em, "start", series.overflow));
    }
    return shapes;
  }
}
