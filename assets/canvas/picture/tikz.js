// Writes shapes as a TikZ picture in a document of its own.

import { FALLBACK_MACROS, latexText } from "./latex_text.js";

// One canvas pixel, in points.
const UNIT = 0.5;
// TeX cannot measure more than about 16,000 pt.
const LONGEST_SIDE = 8000;
const PREAMBLE = String.raw`\documentclass[tikz, border=4pt]{standalone}
\usepackage{amssymb, iftex}
\iftutex
  \usepackage{fontspec}
  \IfFontExistsTF{texgyreheros-regular.otf}
    {\setsansfont{texgyreheros-regular.otf}[Ligatures=TeXOff]}{}
\else
  \usepackage[T1]{fontenc}
  \usepackage{helvet}
\fi`;

const inPoints = (length) => `${(length * UNIT).toFixed(2)}pt`;
const coordinate = ([x, y]) => `(${x.toFixed(1)},${y.toFixed(1)})`;
const colourName = (colour) => `ce${colour}`;
const optionList = (options) => options.filter(Boolean).join(", ");

function textCommand({ x, y, content, size, fill, opacity, upright, align }) {
  const font = `\\sffamily\\fontsize{${inPoints(size)}}{${inPoints(size)}}\\selectfont`;
  const options = optionList([
    `text=${colourName(fill)}, font=${font}`,
    opacity && `opacity=${opacity}`,
    upright && "rotate=90",
    align && `inner sep=0, anchor=${align === "end" ? "east" : "west"}`,
  ]);
  return `\\node[${options}] at ${coordinate([x, y])} {${latexText(content)}};`;
}

function outline({ kind, points, x, y, w, h }) {
  if (kind === "box") {
    const corner = (side) => coordinate([x + (side * w) / 2, y + (side * h) / 2]);
    return `${corner(-1)} rectangle ${corner(1)}`;
  }
  const path = points.map(coordinate).join(" -- ");
  return kind === "polygon" ? `${path} -- cycle` : path;
}

function pathCommand(shape) {
  const { fill, stroke, width, dash, cap, opacity, radius } = shape;
  const options = optionList([
    fill && `fill=${colourName(fill)}`,
    stroke && `draw=${colourName(stroke)}, line width=${inPoints(width)}`,
    dash && `dash pattern=on ${inPoints(dash[0])} off ${inPoints(dash[1])}`,
    cap && `line cap=${cap}`,
    opacity && `opacity=${opacity}`,
    radius && `rounded corners=${inPoints(radius)}`,
  ]);
  return `\\path[${options}] ${outline(shape)};`;
}

/** Returns a LaTeX document that draws the shapes, for pdfLaTeX, XeLaTeX or LuaLaTeX. */
export function tikzOf(shapes, palette, bounds) {
  const colours = new Set(shapes.flatMap((shape) => [shape.fill, shape.stroke]).filter(Boolean));
  const defineColour = (colour) =>
    `\\definecolor{${colourName(colour)}}{HTML}{${palette[colour].slice(1).toUpperCase()}}`;
  const extent = Math.max(...Object.values(bounds).map(Math.abs));
  const unit = `${Math.min(UNIT, LONGEST_SIDE / extent).toFixed(4)}pt`;
  const commands = shapes.map((shape) =>
    shape.kind === "text" ? textCommand(shape) : pathCommand(shape),
  );
  const needsFallback = commands.some((command) => command.includes("\\ceCharacter{"));
  return [
    PREAMBLE,
    ...(needsFallback ? [FALLBACK_MACROS] : []),
    "\\begin{document}",
    ...[...colours].map(defineColour),
    `\\begin{tikzpicture}[x=${unit}, y=-${unit}, line join=round]`,
    ...commands.map((command) => `  ${command}`),
    "\\end{tikzpicture}",
    "\\end{document}",
    "",
  ].join("\n");
}
