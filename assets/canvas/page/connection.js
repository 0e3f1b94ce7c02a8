// Watches the connection to the server, and keeps a click from being lost when it returns.

const STATE = "data-test-connection-state";
const LONGEST_DELAY_MILLISECONDS = 5000;

/**
 * Closes the dialog with which Streamlit covers the page while its server is away, and which would
 * swallow the next gesture. The canvas works on without a server, so page.css shows a line instead.
 */
export function dismissOfflineDialog() {
  new MutationObserver(() => {
    for (const dialog of document.querySelectorAll("[data-testid=stDialog]"))
      if (dialog.textContent.includes("Connection error"))
        dialog.querySelector("[aria-label=Close]")?.click();
  }).observe(document.body, { childList: true });
}

/** Calls `react` each time that the connection is back. An idle page does not rerun by itself. */
export function onReconnect(react) {
  new MutationObserver((changes) => {
    if (changes.at(-1).target.getAttribute(STATE) === "CONNECTED") react();
  }).observe(document.body, { subtree: true, attributeFilter: [STATE] });
}

/** Delays clicks on Streamlit's buttons while the server may not know of those buttons. */
export class ClickDelay {
  /** The buttons clicked so far; absent while clicks pass. */
  #held;
  #timer;

  constructor() {
    document.addEventListener("click", (event) => this.#intercept(event), true);
  }

  /** Starts to delay clicks, until `release` is called or a few seconds have passed. */
  begin() {
    this.#held ??= [];
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.release(), LONGEST_DELAY_MILLISECONDS);
  }

  /** Makes the delayed clicks, and lets further ones pass. */
  release() {
    const held = this.#held ?? [];
    this.#held = undefined;
    for (const button of held) if (button.isConnected) button.click();
  }

  #intercept(event) {
    const button = this.#held && event.target.closest?.("[data-testid=stButton] button");
    if (!button) return;
    event.stopPropagation();
    if (!this.#held.includes(button)) this.#held.push(button);
  }
}
