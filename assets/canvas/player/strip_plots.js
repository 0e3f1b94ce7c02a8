// Lays out the strip plots that Python has drawn, as `StripPlots.to_html` does outside the player.

import { el } from "../page/dom.js";

const row = ({ name, role, finding, picture }) => [
  el("div", {}, el("b", {}, name), ` ${role}`, el("small", {}, finding)),
  el("img", { alt: "", src: picture }),
];

/** Returns a figure with a row for each plot, then the axis and the caption. */
export function stripPlots({ plots, ticks, caption, kind }) {
  return el(
    "figure",
    { class: `ce-strips ce-${kind}` },
    ...plots.flatMap(row),
    el("div", { class: "ce-strips-axis" }, ...ticks.map((tick) => el("small", {}, tick))),
    el("figcaption", {}, caption),
  );
}
