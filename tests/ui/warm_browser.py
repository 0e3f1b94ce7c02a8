"""One browser context that tests use in turn, so that each starts sooner."""

from tests.ui.harness import Visitor, new_context

# Without a graphics card, each frame of Streamlit's fades and spinners is drawn in software. Here
# they jump to their end. The canvas keeps its own transitions, since it listens for them.
_NO_FADES = """{
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`:not(.ce-root, .ce-root *) {
    transition-duration: 0s !important;
    animation-duration: 0s !important;
    animation-iteration-count: 1 !important;
    caret-animation: manual;
  }`);
  document.adoptedStyleSheets.push(sheet);
}"""


class WarmBrowser:
    """A browser that visitors use one after another, each in a new tab and with nothing stored.

    Much of the work of a first visit is to fetch and compile Streamlit's scripts. A tab that
    another tab opens shares that one's process, which still has them compiled.
    """

    def __init__(self, browser, url):
        self._browser, self.url, self._opener = browser, url, None

    def new_tab(self):
        if self._opener is None or self._opener.is_closed():
            self._opener = new_context(self._browser).new_page()
            self._opener.context.add_init_script(_NO_FADES)
            self._opener.goto(f"{self.url}/_stcore/health")
        context = self._opener.context
        context.set_offline(False)
        context.clear_permissions()
        context.clear_cookies()
        with self._opener.expect_popup() as opening:
            self._opener.evaluate("localStorage.clear(); open().opener = null")
        return opening.value

    def close_tabs(self):
        for page in self._opener.context.pages:
            if page is not self._opener:
                page.close()

    def discard(self):
        """Gives the next visitor a new process."""
        if self._opener:
            self._opener.context.close()


class WarmVisitor(Visitor):
    """A visitor in a ``WarmBrowser``. Routes and scripts go on the page, as the context lasts."""

    # The options that a single tab can be given.
    OPTIONS = frozenset({"width", "height", "reduced_motion"})

    def __init__(self, browser, width=1366, height=768, reduced_motion="no-preference"):
        self._browser, page = browser, browser.new_tab()
        page.set_viewport_size({"width": width, "height": height})
        page.emulate_media(reduced_motion=reduced_motion)
        self._follow(page, browser.url)

    def leave(self):
        self._browser.close_tabs()
        self.context.remove_listener("request", self._on_request)
