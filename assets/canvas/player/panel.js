// Python's form in the sidebar: plots, text, questions and actions. Each control sends its event.

import { button, el, switcher } from "../page/dom.js";
import { countOnce } from "../page/double_clicks.js";
import { stripPlots } from "./strip_plots.js";

// People press Undo several times in quick succession, and mean each press.
const UNDO_KEY = JSON.stringify({ type: "undo" });
const UNDO_BUTTON = `button[data-key='${UNDO_KEY}']`;

export class Panel {
  /** The message about a conflict, which stands at the top of the sidebar. */
  conflict = el("div", { class: "ce-conflict", role: "alert", hidden: "" });
  element = el("div", { class: "ce-panel", tabindex: -1, hidden: "" });
  #shown;
  #subject;

  constructor(emit, toTheEnd) {
    Object.assign(this, { emit, toTheEnd });
    for (const part of [this.conflict, this.element])
      part.addEventListener("click", (click) => this.#countOnce(click), true);
  }

  /** Shows the form. One that is about the last frame is a "Back to now" button on the others. */
  show(panel, atEnd) {
    const isOnEarlierFrame = Boolean(panel.at_end) && !atEnd;
    const signature = JSON.stringify([panel, isOnEarlierFrame]);
    if (signature === this.#shown) return;
    this.#shown = signature;
    this.#subject = panel.subject;
    const focused = document.activeElement;
    const hadFocus = [this.element, this.conflict].some((part) => part.contains(focused));
    const remedies = el("div", { class: "ce-remedies" }, ...this.#buttons(panel.remedies));
    this.conflict.replaceChildren(el("p", {}, panel.conflict), remedies);
    this.conflict.hidden = !panel.conflict;
    const form = this.#form(panel);
    const back = button("Back to now", this.toTheEnd, { class: "ce-primary" });
    const showsBack = isOnEarlierFrame && form.length > 0;
    const content = showsBack ? [el("div", { class: "ce-actions" }, back)] : form;
    this.element.replaceChildren(...content);
    this.element.hidden = !form.length;
    if (hadFocus) this.#refocus(focused.dataset.key);
  }

  #countOnce(click) {
    const control = click.target.closest("button");
    if (control) countOnce(click, control.dataset.key === UNDO_KEY ? UNDO_BUTTON : undefined);
  }

  /** Sends a control's event, with the subject of the form that was on screen when it was used. */
  #send(event) {
    this.emit(this.#subject ? { ...event, subject: this.#subject } : event);
  }

  #form({ figure, title, lines = [], problem, questions = [], actions = [] }) {
    const alert = problem && el("p", { class: "ce-problem", role: "alert" }, problem);
    return [
      figure && stripPlots(figure),
      title && el("strong", {}, title),
      ...lines.map((line) => el("p", {}, line)),
      ...questions.map((question) => this.#question(question)),
      (alert || actions.length > 0) &&
        el("div", { class: "ce-actions" }, alert, ...this.#buttons(actions)),
    ].filter(Boolean);
  }

  #question({ name, prompt, remark, options, chosen }) {
    const labels = options.map(({ label }) => label);
    const choices = switcher(name, labels, chosen, (at) => this.#send(options[at].event));
    options.forEach(({ label, disabled }, at) => {
      choices.children[at].disabled = disabled;
      choices.children[at].dataset.key = JSON.stringify([name, label]);
    });
    const below = remark && el("p", { class: "ce-remark" }, remark);
    return el("div", { class: "ce-question" }, prompt && el("p", {}, prompt), choices, below);
  }

  #buttons(actions = []) {
    return actions.map(({ label, event, primary, disabled }) =>
      button(label, () => this.#send(event), {
        class: primary && "ce-primary",
        disabled: disabled && "",
        "data-key": JSON.stringify(event),
      }),
    );
  }

  /** Gives the focus back to the control with this key if it is enabled, or else to the first. */
  #refocus(key) {
    const parts = [this.conflict, this.element].filter((part) => !part.hidden);
    const controls = parts.flatMap((part) => [...part.querySelectorAll("button:enabled")]);
    const same = key && controls.find((control) => control.dataset.key === key);
    (same || controls[0] || this.element.closest(".ce-root")).focus({ preventScroll: true });
    if (!same) this.element.parentNode.scrollTop = 0;
  }
}
