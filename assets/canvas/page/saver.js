// Saves the files that Python has made, each once, and confirms them.

import { download } from "./dom.js";

const BYTE_ORDER_MARK = "\uFEFF";

export class Saver {
  #saved = new Set();

  constructor(emit) {
    this.emit = emit;
  }

  update({ files }) {
    for (const { id, name, text } of files) {
      if (this.#saved.has(id)) continue;
      this.#saved.add(id);
      // Without the byte-order mark, Excel reads a CSV file in the system's old encoding.
      const parts = name.endsWith(".csv") ? [BYTE_ORDER_MARK, text] : [text];
      download(name, new Blob(parts, { type: "application/octet-stream" }));
      this.emit({ type: "saved", id });
    }
  }
}
