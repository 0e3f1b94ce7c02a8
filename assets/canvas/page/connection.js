// Streamlit covers the page with a dialog while its server is away, and the dialog swallows the
// next gesture. The canvas works on without a server, so page.css shows a line in its place.

export function uncoverWhileOffline() {
  new MutationObserver(() => {
    for (const dialog of document.querySelectorAll("[data-testid=stDialog]"))
      if (dialog.textContent.includes("Connection error"))
        dialog.querySelector("[aria-label=Close]")?.click();
  }).observe(document.body, { childList: true });
}
