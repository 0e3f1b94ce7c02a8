// Builds elements. Text only ever becomes text nodes, so names cannot turn into markup.

/** Creates an element. A function among the attributes is a listener; false leaves one out. */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== false && value !== undefined) element.setAttribute(name, value);
  }
  element.append(...children.filter(Boolean));
  return element;
}

export function svgEl(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, value);
  }
  element.append(...children);
  return element;
}

export function button(label, click, attributes = {}) {
  return el("button", { type: "button", click, ...attributes }, label);
}

export function icon(path) {
  const picture = { viewBox: "0 0 24 24", class: "ce-icon", "aria-hidden": "true" };
  return svgEl("svg", picture, svgEl("path", { d: path }));
}

export function iconButton(name, path, click) {
  return button(icon(path), click, { "aria-label": name, title: name, class: "ce-square" });
}

/** Creates a row of buttons of which one is pressed. A click calls `choose` with its index. */
export function switcher(name, labels, chosen, choose) {
  const buttons = labels.map((label, index) =>
    button(label, () => choose(index), { "aria-pressed": String(index === chosen) }),
  );
  return el("div", { class: "ce-switcher", role: "group", "aria-label": name }, ...buttons);
}

/** Creates a drop-down that closes on Escape or on a click elsewhere. */
export function menu(label, content) {
  const summary = el("summary", {}, label);
  const details = el("details", { class: "ce-menu" }, summary, content);
  const closeIfOutside = (event) => {
    if (!event.composedPath().includes(details)) details.open = false;
  };
  details.addEventListener("toggle", () => {
    if (details.open) document.addEventListener("pointerdown", closeIfOutside, true);
    else document.removeEventListener("pointerdown", closeIfOutside, true);
  });
  details.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    details.open = false;
    summary.focus();
  });
  return details;
}

/** Replaces the children, keeping the keyboard focus on the control at the same place. */
export function refill(parent, ...children) {
  const controls = () => [...parent.querySelectorAll("button, input")];
  const focused = controls().indexOf(document.activeElement);
  parent.replaceChildren(...children.filter(Boolean));
  if (focused < 0) return;
  const same = controls()[focused];
  (same && !same.disabled ? same : parent.closest(".ce-root")).focus({ preventScroll: true });
}

/** Makes the browser save a blob as a file. */
export function download(name, blob) {
  const link = el("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

/** Returns whether the user has asked their system for reduced motion. */
export function prefersReducedMotion() {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}
