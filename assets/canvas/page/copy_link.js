// A link with a button that copies it, also on plain http, where there is no clipboard API.

import { withCurrentStep } from "./address.js";
import { button, el } from "./dom.js";

const NOTICE_MILLISECONDS = 2500;

export class CopyLink {
  constructor() {
    this.field = el("input", { readonly: "", "aria-label": "Link", focus: () => this.#select() });
    this.button = button("Copy", () => this.#copy(), { "aria-live": "polite" });
    this.element = el("div", { class: "ce-root ce-copier" }, this.field, this.button);
  }

  update({ url, with_step: withStep }) {
    this.link = () => (withStep ? withCurrentStep(url) : url);
    this.field.value = this.link();
  }

  #select() {
    this.field.value = this.link();
    this.field.select();
  }

  async #copy() {
    this.field.focus();
    this.#select();
    const copied =
      document.execCommand("copy") ||
      (await navigator.clipboard?.writeText(this.field.value).then(
        () => true,
        () => false,
      ));
    if (copied) this.button.focus();
    this.button.textContent = copied ? "Copied" : "Press Ctrl+C";
    setTimeout(() => (this.button.textContent = "Copy"), NOTICE_MILLISECONDS);
  }
}
