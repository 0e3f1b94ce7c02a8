// Keeps the main player's step in the page's address, so that a link or a refresh returns to it.

const NAME = "step";
// Browsers refuse too many changes of the address in a short time.
const DELAY_MILLISECONDS = 250;

let linkIsRead = false;
let latest;
let timer;

/** Returns the step in the address that the tab was opened with, to the first caller only. */
export function takeLinkedStep(part) {
  if (linkIsRead) return undefined;
  linkIsRead = true;
  // Streamlit may have rewritten the address by now.
  const opened = part === "search" && performance.getEntriesByType("navigation")[0]?.name;
  const step = new URLSearchParams(new URL(opened || location.href)[part].slice(1)).get(NAME);
  return /^\d+[a-z]?$/.test(step ?? "") ? step : undefined;
}

function withStep(address, part, step) {
  const url = new URL(address);
  const others = url[part]
    .slice(1)
    .split("&")
    .filter((pair) => pair && !pair.startsWith(`${NAME}=`));
  const pairs = step === undefined ? others : [...others, `${NAME}=${step}`];
  url[part] = pairs.join("&");
  return url.href;
}

/** Writes a step into the "search" or "hash" `part` of the address, or removes it if undefined. */
export function showStep(element, part, step) {
  latest = { element, step };
  clearTimeout(timer);
  timer = setTimeout(() => {
    const address = withStep(location.href, part, step);
    if (element.isConnected && address !== location.href)
      history.replaceState(history.state, "", address);
  }, DELAY_MILLISECONDS);
}

/** Returns an address with the step that the main player shows, if one is on the page. */
export function withCurrentStep(address) {
  const step = latest?.element.isConnected ? latest.step : undefined;
  return step === undefined || !URL.canParse(address) ? address : withStep(address, "search", step);
}
