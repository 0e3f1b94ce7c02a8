// Beside the graph: the caption, the counters, and the algorithm, a chain of reasons or a form.

import { button, el, refill, switcher } from "./dom.js";

const LONGEST_CHAIN = 60;

export class Sidebar {
  constructor(emit) {
    this.emit = emit;
    this.kicker = el("div", { class: "ce-kicker" });
    this.heading = el("div", { class: "ce-heading" });
    this.text = el("p", { class: "ce-text" });
    const live = {
      class: "ce-caption",
      role: "status",
      "aria-live": "polite",
      "aria-atomic": "true",
    };
    this.shortcuts = el("div", { class: "ce-shortcuts" });
    this.counters = el("dl", { class: "ce-counters" });
    this.reasons = el("div", { class: "ce-reasons" });
    this.panel = el("div", { class: "ce-panel" });
    this.algorithm = el("ol", { class: "ce-algorithm", "aria-label": "The algorithm" });
    this.element = el(
      "div",
      { class: "ce-sidebar" },
      el("div", live, this.kicker, this.heading, this.text),
      this.shortcuts,
      this.counters,
      el("div", { class: "ce-details" }, this.reasons, this.panel, this.algorithm),
    );
  }

  load(film) {
    this.values = film.counters.map(() => el("dd"));
    const counter = ({ label, help }, at) =>
      el("div", { title: help }, el("dt", {}, label), this.values[at]);
    this.counters.replaceChildren(...film.counters.map(counter));
    this.algorithm.replaceChildren(...film.algorithm.map((line) => el("li", {}, line)));
  }

  /** `shortcuts` are pairs of a label and what it does. */
  show(frame, shortcuts) {
    for (const part of ["kicker", "heading", "text"]) {
      if (this[part].textContent !== (frame[part] ?? ""))
        this[part].textContent = frame[part] ?? "";
    }
    this.values.forEach((value, at) => (value.textContent = frame.counters?.[at] ?? "–"));
    [...this.algorithm.children].forEach((line, at) => {
      line.ariaCurrent = at === frame.line ? "step" : null;
    });
    refill(
      this.shortcuts,
      ...shortcuts.map(([label, act]) => button(label, act, { class: "ce-link" })),
    );
  }

  /** `chain` holds frames with their `index`; without one, the list closes. */
  showReasons(chain, goTo, close) {
    this.algorithm.hidden = Boolean(chain);
    if (!chain) return this.reasons.replaceChildren();
    const entry = ({ index, heading, text }) =>
      el(
        "li",
        {},
        button(heading, () => goTo(index), { class: "ce-link" }),
        el("span", {}, text),
      );
    // A long chain keeps its two ends: the arrow asked about, and the facts it starts from.
    const half = LONGEST_CHAIN / 2;
    const entries =
      chain.length > LONGEST_CHAIN
        ? [
            ...chain.slice(0, half).map(entry),
            el("li", {}, `${chain.length - LONGEST_CHAIN} more steps`),
            ...chain.slice(-half).map(entry),
          ]
        : chain.map(entry);
    this.reasons.replaceChildren(
      el(
        "div",
        { class: "ce-row" },
        el("strong", {}, "The chain of reasons"),
        button("Close", close),
      ),
      el("ol", {}, ...entries),
    );
  }

  /** Python's form: paragraphs, questions with options, and actions. Each control sends its event. */
  showPanel({ title, lines = [], problem, questions = [], actions = [] } = {}) {
    const ask = ({ name, options, chosen }) =>
      switcher(
        name,
        options.map(({ label }) => label),
        chosen,
        (at) => this.emit(options[at].event),
      );
    const act = ({ label, event, primary, disabled }) =>
      button(label, () => this.emit(event), {
        class: primary && "ce-primary",
        disabled: disabled && "",
      });
    refill(
      this.panel,
      title && el("strong", {}, title),
      ...lines.map((line) => el("p", {}, line)),
      ...questions.map(ask),
      el(
        "div",
        { class: "ce-actions" },
        problem && el("p", { class: "ce-problem", role: "alert" }, problem),
        ...actions.map(act),
      ),
    );
    this.panel.hidden = !(title || problem || lines.length || questions.length || actions.length);
  }
}
