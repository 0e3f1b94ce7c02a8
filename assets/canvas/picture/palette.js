// The colours in looks.json are after Okabe and Ito, which colour-blind eyes can tell apart.

import LOOKS from "./looks.json" with { type: "json" };

export const PRINT_PALETTE = LOOKS.palettes.light;

const known = new WeakMap();

/** The palette that a widget had when last read. Reading makes the browser work out its styles. */
export const paletteOf = (element) =>
  known.get(element.closest(".ce-root")) ?? readPalette(element);

/** The palette for a widget, told from the colours that the page gives it. */
export function readPalette(element) {
  const root = element.closest(".ce-root");
  const { color, backgroundColor } = getComputedStyle(root);
  const [red, green, blue] = (color.match(/[\d.]+/g) ?? []).map(Number);
  const colours = LOOKS.palettes[red + green + blue > 384 ? "dark" : "light"];
  known.set(root, { ...colours, paper: backgroundColor });
  return known.get(root);
}
