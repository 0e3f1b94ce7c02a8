// The main player's step in the page's address, so that a link or a refresh comes back to it.

const NAME = "step";
// Browsers refuse too many changes of the address in a short time.
const REST_MILLISECONDS = 250;

let [linkIsRead, latest, timer] = [false, undefined, undefined];

/** The step in the address that the tab was opened with, for the first player that asks. */
export function takeLinkedStep(part) {
  if (linkIsRead) return undefined;
  linkIsRead = true;
  // Streamlit may have rewritten the address by now.
  const opened = part === "search" && performance.getEntriesByType("navigation")[0]?.name;
  const step = new URLSearchParams(new URL(opened || location.href)[part].slice(1)).get(NAME);
  return /^\d+$/.test(step ?? "") ? Number(step) : undefined;
}

function withStep(address, part, step) {
  const url = new URL(address);
  const others = url[part]
    .slice(1)
    .split("&")
    .filter((pair) => pair && !pair.startsWith(`${NAME}=`));
  url[part] = [...others, ...(step === undefined ? [] : [`${NAME}=${step}`])].join("&");
  return url.href;
}

/** `part` is "search" or "hash". Without a `step`, the address names none. */
export function showStep(element, part, step) {
  latest = { element, step };
  clearTimeout(timer);
  timer = setTimeout(() => {
    const address = withStep(location.href, part, step);
    if (element.isConnected && address !== location.href)
      history.replaceState(history.state, "", address);
  }, REST_MILLISECONDS);
}

export function withCurrentStep(address) {
  const step = latest?.element.isConnected ? latest.step : undefined;
  return step === undefined || !URL.canParse(address) ? address : withStep(address, "search", step);
}
