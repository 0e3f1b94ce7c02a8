// Keeps the visitor's work in their own browser, so that the server stores nothing.

import { ClickDelay, onReconnect, dismissOfflineDialog } from "./connection.js";
import { guardUnsentText } from "./unsent_text.js";

const KEY = "causal-explorer";
const UNDO_KEY = "causal-explorer-undo";

/** Returns a stored text, or "" if there is none or the browser forbids storage. */
function read(store, key = KEY) {
  try {
    return window[store].getItem(key) ?? "";
  } catch {
    return "";
  }
}

const isAhead = (entry, other) =>
  Object.entries(entry.changes).some(([visit, number]) => number > (other?.changes[visit] ?? 0));

/** Returns whether the stored text `shared` has changes to a lesson or open project of `own`. */
function hasNewerVersion(shared, own) {
  try {
    const { current, shelf, lessons = [] } = JSON.parse(shared);
    const { current: open, lessons: ownLessons = [] } = JSON.parse(own);
    const ownVersionOf = (lesson) => ownLessons.find(({ id }) => id === lesson.id);
    return (
      [current, ...shelf].some((entry) => open && entry?.id === open.id && isAhead(entry, open)) ||
      lessons.some((lesson) => isAhead(lesson, ownVersionOf(lesson)))
    );
  } catch {
    return false;
  }
}

export class BrowserStorage {
  /** The latest data from Python. Its `memory` and the files can hold tables, so are not stored. */
  #latest = {};
  #files = {};
  /** The text that all tabs share, as this tab last read or wrote it. */
  #lastSeen;
  /** The work and the steps that this tab last wrote. */
  #lastWritten;
  #clickDelay = new ClickDelay();

  constructor(emit, pending) {
    Object.assign(this, { emit, pending });
    dismissOfflineDialog();
    guardUnsentText();
    onReconnect(() => {
      this.#clickDelay.begin();
      this.emit({ type: "reconnected" });
    });
    addEventListener("storage", () => this.#checkOtherTabs());
    addEventListener("focus", () => this.#checkOtherTabs());
    document.addEventListener("visibilitychange", () => this.#checkOtherTabs());
  }

  /** Stores the work in `data.keep`, which is absent until Python has restored what was stored. */
  update(data) {
    if (data.visit !== this.visit) this.#sendStoredWork(data.visit);
    if (!data.keep) return;
    this.#latest = data;
    this.#holdFiles(data);
    if (this.pending().length) return;
    // The buttons of this run must be on the page before one of them is clicked.
    setTimeout(() => this.#clickDelay.release());
    const steps = this.#stepsText();
    const isWritten = data.keep === this.#lastWritten?.keep && steps === this.#lastWritten.steps;
    if (data.frozen || isWritten) return;
    if (!this.#reportOtherTab()) this.#write({ keep: data.keep, steps });
  }

  /** Joins the steps of Undo and Redo into one JSON text, which is empty while one is missing. */
  #stepsText() {
    if (!this.#latest.steps) return "";
    const lists = Object.entries(this.#latest.steps);
    if (!lists.every(([, digests]) => digests.every((digest) => digest in this.#files))) return "";
    const entry = ([name, digests]) => `"${name}":[${digests.map((d) => this.#files[d])}]`;
    return `{${lists.map(entry)}}`;
  }

  /** Tells a server that does not know this visitor what the browser has. */
  #sendStoredWork(visit) {
    const { keep, memory, visit: earlierVisit } = this.#latest;
    // The tab's own copy comes first, so that two tabs do not swap work on a refresh.
    const own = keep || read("sessionStorage");
    const shared = read("localStorage");
    this.visit = visit;
    this.#lastSeen = shared;
    this.#lastWritten = undefined;
    this.emit({
      type: "stored",
      text: own || shared,
      shared: own && own !== shared ? shared : "",
      steps: own ? this.#stepsText() || read("sessionStorage", UNDO_KEY) : "",
      is_new_tab: !own,
      memory,
      visit: earlierVisit,
      files: this.#files,
    });
  }

  /** Holds the files that Python lists, and asks again for any that a rerun overtook on its way. */
  #holdFiles({ digests, files }) {
    const all = { ...this.#files, ...files };
    this.#files = Object.fromEntries(digests.filter((d) => d in all).map((d) => [d, all[d]]));
    const missing = digests.filter((digest) => !(digest in all));
    if (missing.length && !this.pending().length) this.emit({ type: "missing", digests: missing });
  }

  /** Reports another tab's changes to the open project or a lesson, once this tab can be seen. */
  #checkOtherTabs() {
    if (!document.hidden && hasNewerVersion(read("localStorage"), this.#latest.keep))
      this.#reportOtherTab();
  }

  /**
   * Sends Python what another tab has stored, and returns whether there was anything new. Python
   * merges it, and then sends a `keep` that holds it.
   */
  #reportOtherTab() {
    const shared = read("localStorage");
    if (!shared || shared === this.#lastSeen) return false;
    this.#lastSeen = shared;
    this.emit({ type: "other_tab", text: shared });
    return true;
  }

  #write({ keep, steps }) {
    this.#lastWritten = { keep, steps };
    try {
      sessionStorage.setItem(KEY, keep);
      localStorage.setItem(KEY, keep);
      this.#lastSeen = keep;
      // Tells the server to wait for the stored work instead of first drawing an example.
      document.cookie = `${KEY}=kept; max-age=31536000; path=/; samesite=strict`;
      sessionStorage.setItem(UNDO_KEY, steps);
    } catch {
      this.emit({ type: "not_kept" });
    }
  }
}
