// Keeps the visitor's work in their own browser, so that the server stores nothing.

import { ClickHold, onReconnect, uncoverWhileOffline } from "./connection.js";

const KEY = "causal-explorer";
const STEPS_KEY = "causal-explorer-undo";

function read(store, key = KEY) {
  try {
    return window[store].getItem(key) ?? "";
  } catch {
    return "";
  }
}

/** Whether the store `shared` has changes to the project that is open in the store `own`. */
function hasNewerVersion(shared, own) {
  try {
    const [{ current, shelf }, { id, changes }] = [JSON.parse(shared), JSON.parse(own).current];
    const isAhead = ([visit, number]) => number > (changes[visit] ?? 0);
    return [current, ...shelf].some(
      (entry) => entry?.id === id && Object.entries(entry.changes).some(isAhead),
    );
  } catch {
    return false;
  }
}

export class Keeper {
  /** The latest from Python. Its `memory` and the files can hold data, and are never stored. */
  #own = {};
  #files = {};
  /** The shared store as this tab last read or wrote it, and this tab's own as last written. */
  #seen;
  #written;
  #hold = new ClickHold();

  constructor(emit, pending) {
    Object.assign(this, { emit, pending });
    uncoverWhileOffline();
    onReconnect(() => {
      this.#hold.begin();
      this.emit({ type: "reconnected" });
    });
    addEventListener("storage", () => this.#catchUp());
    addEventListener("focus", () => this.#catchUp());
    document.addEventListener("visibilitychange", () => this.#catchUp());
  }

  /** `keep` is absent until Python has had the chance to restore what is stored. */
  update(data) {
    if (data.visit !== this.visit) this.#handBack(data.visit);
    if (!data.keep) return;
    this.#own = data;
    this.#holdFiles(data);
    if (this.pending().length) return;
    // The buttons of this run must be on the page before one of them is clicked.
    setTimeout(() => this.#hold.release());
    if (data.frozen || data.keep === this.#written) return;
    if (!this.#reportOtherTab()) this.#write(data);
  }

  /** Tells a server that does not know this visitor what the browser has. */
  #handBack(visit) {
    const { keep, steps, memory } = this.#own;
    // The tab's own copy comes first, so that two tabs do not swap work on a refresh.
    const [own, shared] = [keep || read("sessionStorage"), read("localStorage")];
    [this.visit, this.#seen, this.#written] = [visit, shared, undefined];
    this.emit({
      type: "stored",
      text: own || shared,
      shared: own && own !== shared ? shared : "",
      steps: own ? steps || read("sessionStorage", STEPS_KEY) : "",
      memory,
      files: this.#files,
    });
  }

  /** Python sends each file once, and again if a rerun overtook it on its way. */
  #holdFiles({ digests, files }) {
    const all = { ...this.#files, ...files };
    this.#files = Object.fromEntries(digests.filter((d) => d in all).map((d) => [d, all[d]]));
    const missing = digests.filter((digest) => !(digest in all));
    if (missing.length && !this.pending().length) this.emit({ type: "missing", digests: missing });
  }

  #catchUp() {
    if (!document.hidden && hasNewerVersion(read("localStorage"), this.#own.keep))
      this.#reportOtherTab();
  }

  /** Python takes in what another tab wrote, and then sends a `keep` that holds it. */
  #reportOtherTab() {
    const shared = read("localStorage");
    if (!shared || shared === this.#seen) return false;
    this.#seen = shared;
    this.emit({ type: "other_tab", text: shared });
    return true;
  }

  #write({ keep, steps }) {
    this.#written = keep;
    try {
      sessionStorage.setItem(KEY, keep);
      localStorage.setItem(KEY, keep);
      this.#seen = keep;
      // Tells the server to wait for the stored work instead of first drawing an example.
      document.cookie = `${KEY}=kept; max-age=31536000; path=/; samesite=strict`;
      sessionStorage.setItem(STEPS_KEY, steps);
    } catch {
      this.emit({ type: "not_kept" });
    }
  }
}
