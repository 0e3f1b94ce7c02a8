// The colours in looks.json are after Okabe and Ito, which colour-blind eyes can tell apart.

import LOOKS from "./looks.json" with { type: "json" };

export const PRINT_PALETTE = LOOKS.palettes.light;

const palettesByRoot = new WeakMap();

/** Returns the palette that a widget had when last read, since reading styles is slow. */
export const paletteOf = (element) =>
  palettesByRoot.get(element.closest(".ce-root")) ?? readPalette(element);

/** Reads a widget's palette from the colours that the page gives it: light text means dark. */
export function readPalette(element) {
  const root = element.closest(".ce-root");
  const { color, backgroundColor } = getComputedStyle(root);
  const [red, green, blue] = (color.match(/[\d.]+/g) ?? []).map(Number);
  const colours = LOOKS.palettes[red + green + blue > 384 ? "dark" : "light"];
  palettesByRoot.set(root, { ...colours, paper: backgroundColor });
  return palettesByRoot.get(root);
}
