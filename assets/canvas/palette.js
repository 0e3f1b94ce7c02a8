// Colours after Okabe and Ito, which colour-blind eyes can tell apart, for both themes.

const LIGHT = {
  paper: "#ffffff",
  ink: "#1f2430",
  open: "#8a919e",
  node: "#f3f5f8",
  now: "#0062b8",
  witness: "#00866a",
  orange: "#e69f00",
  purple: "#b8559b",
  red: "#c8400a",
  sky: "#cfe7f7",
  yellow: "#f9ec7a",
  tints: ["#bfe3f7", "#fbdfae", "#bfe9d9", "#f0cde2", "#ece9a6", "#d5d2f5"],
};

const DARK = {
  paper: "#0e1117",
  ink: "#eef1f6",
  open: "#798293",
  node: "#232936",
  now: "#5cb8ff",
  witness: "#35d0a5",
  orange: "#e69f00",
  purple: "#e08bc6",
  red: "#ff8552",
  sky: "#1b3a52",
  yellow: "#665c0a",
  tints: ["#1d4560", "#5c4210", "#17503d", "#58304a", "#4d4a14", "#38356b"],
};

export const PRINT_PALETTE = LIGHT;

/** The palette for the page around `element`, told from the colour of its text. */
export function paletteOf(element) {
  const [red, green, blue] = getComputedStyle(element)
    .color.match(/[\d.]+/g)
    .map(Number);
  return red + green + blue > 384 ? DARK : LIGHT;
}
