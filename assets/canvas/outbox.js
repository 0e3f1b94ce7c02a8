// Events on their way to Python. Streamlit merges quick updates of a component's state, so the
// state is the whole numbered queue, and an event leaves it only when Python has acknowledged it.

export class Outbox {
  pending = [];
  #sent = 0;

  /** Called on each render, with the current way to reach Python. */
  connect(setStateValue, { visit, acknowledged }) {
    const reconnected = visit !== this.visit;
    Object.assign(this, { setStateValue, visit });
    this.pending = this.pending.filter(({ number }) => number > acknowledged);
    if (reconnected && this.pending.length) this.#flush();
  }

  send(event) {
    this.pending.push({ ...event, number: ++this.#sent });
    this.#flush();
  }

  #flush() {
    this.setStateValue("outbox", { visit: this.visit, events: [...this.pending] });
  }
}
