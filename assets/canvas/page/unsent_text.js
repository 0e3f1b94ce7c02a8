// Streamlit sends a field's text only when the field loses the focus, or its form is submitted.
// A teacher's note can be long, so leaving the page before then needs care.

const GUARDED = ".st-key-lesson-editor, .st-key-lesson-dialog";
const TEXT_FIELDS = "textarea, input[type=text]";

let typedIn;

const hasUnsentText = () =>
  typedIn?.isConnected &&
  (typedIn === document.activeElement || Boolean(typedIn.closest("[data-testid=stForm]")));

/** Makes the browser ask before a refresh loses such text, and sends it on Back or Forward. */
export function guardUnsentText() {
  document.addEventListener("input", ({ target }) => {
    if (target.matches(TEXT_FIELDS) && target.closest(GUARDED)) typedIn = target;
  });
  addEventListener("beforeunload", (event) => hasUnsentText() && event.preventDefault());
  addEventListener("popstate", () => hasUnsentText() && typedIn.blur(), true);
}
