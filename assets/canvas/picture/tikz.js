// Writes shapes as a TikZ picture in a document of its own.

// One canvas pixel, in points.
const UNIT = 0.5;
const SPECIAL = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  '"': "\\textquotedbl{}",
  "`": "\\textasciigrave{}",
  "-": "-{}",
  "…": "\\dots{}",
};

const points = (length) => `${(length * UNIT).toFixed(2)}pt`;
const place = ([x, y]) => `(${x.toFixed(1)},${y.toFixed(1)})`;
const colourName = (colour) => `ce${colour}`;
const escaped = (text) =>
  text.replace(/[\\^~<>|"`…#$%&_{}-]/g, (sign) => SPECIAL[sign] ?? `\\${sign}`);

function command(shape) {
  if (shape.kind === "text") {
    const font = `\\sffamily\\fontsize{${points(shape.size)}}{${points(shape.size)}}\\selectfont`;
    const options = [
      `text=${colourName(shape.fill)}, font=${font}`,
      shape.opacity && `opacity=${shape.opacity}`,
      shape.upright && "rotate=90",
      shape.align && `inner sep=0, anchor=${shape.align === "end" ? "east" : "west"}`,
    ];
    return `\\node[${options.filter(Boolean).join(", ")}] at ${place([shape.x, shape.y])} {${escaped(shape.content)}};`;
  }
  const options = [
    shape.fill && `fill=${colourName(shape.fill)}`,
    shape.stroke && `draw=${colourName(shape.stroke)}, line width=${points(shape.width)}`,
    shape.dash && `dash pattern=on ${points(shape.dash[0])} off ${points(shape.dash[1])}`,
    shape.opacity && `opacity=${shape.opacity}`,
    shape.radius && `rounded corners=${points(shape.radius)}`,
  ];
  const corner = (side) => place([shape.x + (side * shape.w) / 2, shape.y + (side * shape.h) / 2]);
  const path =
    shape.kind === "box"
      ? `${corner(-1)} rectangle ${corner(1)}`
      : shape.points.map(place).join(" -- ") + (shape.kind === "polygon" ? " -- cycle" : "");
  return `\\path[${options.filter(Boolean).join(", ")}] ${path};`;
}

export function tikzOf(shapes, palette, bounds) {
  const colours = new Set(shapes.flatMap((shape) => [shape.fill, shape.stroke]).filter(Boolean));
  // TeX cannot measure more than about 16,000 pt.
  const shrink = Math.min(1, 8000 / UNIT / Math.max(...Object.values(bounds).map(Math.abs)));
  const unit = `${(UNIT * shrink).toFixed(4)}pt`;
  return [
    "\\documentclass[tikz, border=4pt]{standalone}",
    "\\usepackage[T1]{fontenc}",
    "\\usepackage{helvet}",
    "\\begin{document}",
    ...[...colours].map(
      (c) => `\\definecolor{${colourName(c)}}{HTML}{${palette[c].slice(1).toUpperCase()}}`,
    ),
    `\\begin{tikzpicture}[x=${unit}, y=-${unit}, line join=round]`,
    ...shapes.map((shape) => `  ${command(shape)}`),
    "\\end{tikzpicture}",
    "\\end{document}",
    "",
  ].join("\n");
}
