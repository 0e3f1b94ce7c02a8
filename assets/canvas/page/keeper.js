// Keeps the visitor's work in their own browser, so that the server stores nothing.

import { uncoverWhileOffline } from "./connection.js";

const KEY = "causal-explorer";

function read(store) {
  try {
    return window[store].getItem(KEY) ?? "";
  } catch {
    return "";
  }
}

export class Keeper {
  constructor(emit, pending) {
    Object.assign(this, { emit, pending });
    uncoverWhileOffline();
  }

  /** `keep` is absent until Python has had the chance to restore what is stored. */
  update({ visit, keep }) {
    if (visit !== this.visit) {
      this.visit = visit;
      // The tab's own copy comes first, so that two tabs do not swap work on a refresh.
      this.seen = read("sessionStorage") || read("localStorage");
      this.kept = undefined;
      this.emit({ type: "stored", text: this.seen });
    }
    if (!keep || keep === this.kept || this.pending().length) return;
    const shared = read("localStorage");
    if (shared && shared !== this.seen) {
      // Python shelves the other tab's work, and then sends a `keep` that holds it.
      this.seen = shared;
      this.emit({ type: "other_tab", text: shared });
    } else this.#write(keep);
  }

  #write(keep) {
    this.kept = keep;
    try {
      sessionStorage.setItem(KEY, keep);
      localStorage.setItem(KEY, keep);
      this.seen = keep;
      // Tells the server to wait for the stored work instead of first drawing an example.
      document.cookie = `${KEY}=kept; max-age=31536000; path=/; samesite=strict`;
    } catch {
      this.emit({ type: "not_kept" });
    }
  }
}
