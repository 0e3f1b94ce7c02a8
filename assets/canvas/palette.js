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
  tints: ["#bfe3f7", "#bfe9d9", "#d5d2f5", "#dcdfe4"],
};

const DARK = {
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
  tints: ["#1d4560", "#17503d", "#38356b", "#3b3f47"],
};

export const PRINT_PALETTE = LIGHT;

/** The palette for a widget, told from the colours that the page gives it. */
export function paletteOf(element) {
  const { color, backgroundColor } = getComputedStyle(element.closest(".ce-root"));
  const [red, green, blue] = (color.match(/[\d.]+/g) ?? []).map(Number);
  return { ...(red + green + blue > 384 ? DARK : LIGHT), paper: backgroundColor };
}
