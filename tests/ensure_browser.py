"""Gets a Chromium for the browser tests: the system's, Debian's or Playwright's."""

import os
import shutil
import subprocess
import sys

from playwright.sync_api import Error, sync_playwright

from tests.ui.harness import launch_chromium


def browser_starts():
    with sync_playwright() as playwright:
        try:
            launch_chromium(playwright).close()
        except Error:
            return False
    return True


def installers():
    playwright = [sys.executable, "-m", "playwright"]
    has_apt = bool(shutil.which("apt-get"))
    is_root = has_apt and os.geteuid() == 0
    apt = ["apt-get", "-qq"] if is_root else ["sudo", "apt-get", "-qq"]
    install = ["install", "-y", "--no-install-recommends", "fonts-liberation"]
    debian = [
        [[*apt, "update"], [*apt, *install, package]]
        for package in ("chromium-headless-shell", "chromium")
    ]
    # The package manager goes first only where it needs no password.
    if is_root:
        yield from debian
    yield [[*playwright, "install", "--only-shell", "chromium"]]
    if has_apt:
        yield [[*playwright, "install-deps", "chromium"]]
        yield from debian


def main():
    if browser_starts():
        return None
    for commands in installers():
        if all(subprocess.call(command) == 0 for command in commands) and browser_starts():
            return None
    return "No Chromium could be installed; install one and set EXPLORER_CHROMIUM to its path."


if __name__ == "__main__":
    sys.exit(main())
