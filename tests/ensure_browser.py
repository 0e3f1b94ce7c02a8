"""Gets a Chromium for the browser tests: the system's, else Playwright's, else Debian's."""

import os
import shutil
import subprocess
import sys

from playwright.sync_api import Error, sync_playwright

from tests.browser.harness import launch_chromium


def browser_starts():
    with sync_playwright() as playwright:
        try:
            launch_chromium(playwright).close()
        except Error:
            return False
    return True


def installers():
    yield [[sys.executable, "-m", "playwright", "install", "--only-shell", "chromium"]]
    if shutil.which("apt-get"):
        root = [] if os.geteuid() == 0 else ["sudo"]
        install = [*root, "apt-get", "install", "-y", "-qq", "chromium", "fonts-liberation"]
        yield [[*root, "apt-get", "update", "-qq"], install]
        # Ubuntu has no Chromium package; there Playwright's own only lacks libraries.
        yield [[sys.executable, "-m", "playwright", "install-deps", "chromium"]]


def main():
    if browser_starts():
        return None
    for commands in installers():
        if all(subprocess.call(command) == 0 for command in commands) and browser_starts():
            return None
    return "No Chromium could be installed; install one and set EXPLORER_CHROMIUM to its path."


if __name__ == "__main__":
    sys.exit(main())
