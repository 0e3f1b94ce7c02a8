// Saves the files that Python has made, each once, and confirms them.

import { download } from "./dom.js";

export class Saver {
  #saved = new Set();

  constructor(emit) {
    this.emit = emit;
  }

  update({ files }) {
    for (const { id, name, text } of files) {
      if (this.#saved.has(id)) continue;
      this.#saved.add(id);
      download(name, new Blob([text], { type: "application/octet-stream" }));
      this.emit({ type: "saved", id });
    }
  }
}
