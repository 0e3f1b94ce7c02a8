// Events on their way to Python. Streamlit merges quick updates of a component's state, so the
// state is the whole numbered queue, and an event leaves it only when Python has acknowledged it.

const FIRST_RETRY_MILLISECONDS = 3000;
const LARGEST_IDLE_STATE = 50_000;

export class Outbox {
  pending = [];
  #sent = 0;
  #size = 0;
  #retry;

  /** Takes the current way to reach Python, and drops what it has acknowledged. */
  connect(setStateValue, { visit, acknowledged }) {
    const reconnected = visit !== this.visit;
    Object.assign(this, { setStateValue, visit });
    this.pending = this.pending.filter(({ number }) => number > acknowledged);
    // Streamlit sends the state along with every later click, so a large one is emptied.
    const isBulky = !this.pending.length && this.#size > LARGEST_IDLE_STATE;
    if (isBulky || (reconnected && this.pending.length)) this.#flush();
  }

  /** Adds an event to the queue, and sends the queue. */
  send(event) {
    this.pending.push({ ...event, number: ++this.#sent });
    this.#flush();
  }

  /** Sends the queue, and repeats that ever less often, as it is lost while the server is down. */
  #flush(wait = FIRST_RETRY_MILLISECONDS) {
    this.#size = JSON.stringify(this.pending).length;
    this.setStateValue("outbox", { visit: this.visit, events: [...this.pending], wait });
    clearTimeout(this.#retry);
    this.#retry = setTimeout(() => this.pending.length && this.#flush(2 * wait), wait);
  }
}
