// Keeps the visitor's work in their own browser, so that the server stores nothing.

const KEY = "causal-explorer";

// The tab's own copy comes first, so that two tabs do not swap work on a refresh.
const STORES = ["sessionStorage", "localStorage"];

function stored() {
  try {
    return STORES.map((store) => window[store].getItem(KEY)).find(Boolean) ?? "";
  } catch {
    return "";
  }
}

export class Keeper {
  constructor(emit) {
    this.emit = emit;
  }

  /** `keep` is absent until Python has had the chance to restore what is stored. */
  update({ visit, keep }) {
    if (visit !== this.visit) {
      this.visit = visit;
      this.emit({ type: "stored", text: stored() });
    }
    if (!keep || keep === this.kept) return;
    this.kept = keep;
    try {
      for (const store of STORES) window[store].setItem(KEY, keep);
      // Tells the server to wait for the stored work instead of first drawing an example.
      document.cookie = `${KEY}=kept; max-age=31536000; path=/; samesite=strict`;
    } catch {
      this.emit({ type: "not_kept" });
    }
  }
}
